using System.Runtime.InteropServices;

namespace NomCloud.Matching;

/// <summary>
/// Finds the contracts at a price that §18(c)(1) keeps an order from trading with. Each order with a minimum asks, so
/// a series with a long queue gets this index in place of a walk through it. The answers are the same either way.
/// </summary>
internal sealed class OwnInterest
{
    private readonly Dictionary<Order, Counted> counted = [];
    private readonly Dictionary<(Side, Price), Dictionary<Participant, long>> levels = [];

    private OwnInterest(Series series)
    {
        List<Order> orders = [];
        series.Book.CopyTo(orders);
        orders.ForEach(Update);
    }

    /// <summary>Brings the index up to date with the changes that have yet to be published.</summary>
    public static void CatchUp(Market market, Series series)
    {
        foreach (var handle in series.OwnInterest is null ? [] : market.Changed.Items)
        {
            market.Orders[handle].Series.OwnInterest?.Update(market.Orders[handle]);
        }
    }

    /// <summary>The contracts of the incoming order's own Market Maker at one level of the other side.</summary>
    public static long At(Order incoming, int depth)
    {
        var (series, side, own) = (incoming.Series, incoming.Side.Opposite(), 0L);
        var contra = series.Book[side];
        if (series.OwnInterest is { } index)
        {
            return index.At(side, new Price(contra.AtDepth(depth).Price), incoming.Owner);
        }

        var walked = 0;
        for (var order = contra.FirstAt(depth); order is not null; order = contra.After(order), walked++)
        {
            own += AntiInternalization.AreOne(order, incoming) ? order.Leaves : 0;
        }

        series.OwnInterest = walked > QueuedMakers.LongestWalk ? new OwnInterest(series) : null;
        return own;
    }

    /// <summary>For an order that may have changed in any way, or gone.</summary>
    public void Update(Order order)
    {
        if (counted.Remove(order, out var before))
        {
            Change(before, -before.Contracts);
        }

        if (order.IsResting && order.Has(OrderState.MarketMaker))
        {
            Change(counted[order] = new Counted(order.Side, order.Price, order.Owner, order.Leaves), order.Leaves);
        }
    }

    private long At(Side side, Price price, Participant participant)
    {
        var own = 0L;
        if (levels.TryGetValue((side, price), out var owners))
        {
            foreach (var (owner, contracts) in owners)
            {
                own += AntiInternalization.AreOne(owner, participant) ? contracts : 0;
            }
        }

        return own;
    }

    private void Change(Counted interest, int contracts)
    {
        var owners = CollectionsMarshal.GetValueRefOrAddDefault(levels, (interest.Side, interest.Price), out _) ??= [];
        CollectionsMarshal.GetValueRefOrAddDefault(owners, interest.Owner, out _) += contracts;
    }

    private readonly record struct Counted(Side Side, Price Price, Participant Owner, int Contracts);
}
