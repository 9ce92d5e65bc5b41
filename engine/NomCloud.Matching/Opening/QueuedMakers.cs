using System.Runtime.InteropServices;

namespace NomCloud.Matching;

/// <summary>
/// Finds the Market Makers' interest in a series that is waiting for its cross. Each order that joins asks for it, so a
/// long queue gets this index in place of a walk through the book. The answers are the same either way.
/// </summary>
internal sealed class QueuedMakers
{
    /// <summary>A walk past more orders than this builds the index.</summary>
    public const int LongestWalk = 64;

    private readonly Dictionary<Order, Place> places = [];
    private readonly SortedSet<Place>[] designated = [[], []];
    private readonly Dictionary<Participant, SortedSet<Place>>[] byOwner = [[], []];
    private long lastTicket;

    private QueuedMakers(Series series)
    {
        List<Order> orders = [];
        series.Book.CopyTo(orders);
        orders.ForEach(Add);
    }

    /// <summary>The best limit over the designated protocols that is not beyond a price, for §8(a)(6).</summary>
    public static Price Best(Series series, Side side, Price notBeyond)
    {
        if (series.QueuedMakers is { } index)
        {
            var (first, last) = (new Place(-side.Rank(notBeyond), 0, null), new Place(long.MaxValue, 0, null));
            return index.designated[(int)side].GetViewBetween(first, last).Min.Order?.Limit ?? side.NoPrice();
        }

        var (book, walked) = (series.Book[side], 0);
        for (var depth = 0; depth < book.Depth; depth++)
        {
            for (var order = book.FirstAt(depth); order is not null; order = book.After(order))
            {
                if (IsDesignatedLimit(order) && side.Reaches(notBeyond, order.Limit))
                {
                    return order.Limit;
                }

                if (++walked > LongestWalk && !series.IsOpen)
                {
                    series.QueuedMakers = new QueuedMakers(series);
                    return Best(series, side, notBeyond);
                }
            }
        }

        return side.NoPrice();
    }

    /// <summary>
    /// Appends, in priority order, at least its own Market Maker's interest that an order locks or crosses.
    /// </summary>
    public static void CopyReachedBy(Order order, List<Order> reached)
    {
        var (series, contra) = (order.Series, order.Side.Opposite());
        if (series.QueuedMakers is { } index)
        {
            index.CopyOwn(order, contra, reached);
        }
        else
        {
            series.Book[contra].CopyReaching(order.Limit, reached);
            series.QueuedMakers = reached.Count > LongestWalk ? new QueuedMakers(series) : null;
        }
    }

    public void Add(Order order)
    {
        if (!order.Has(OrderState.MarketMaker))
        {
            return;
        }

        var place = places[order] = new Place(-order.Side.Rank(order.Limit), ++lastTicket, order);
        (CollectionsMarshal.GetValueRefOrAddDefault(byOwner[(int)order.Side], order.Owner, out _) ??= []).Add(place);
        if (IsDesignatedLimit(order))
        {
            designated[(int)order.Side].Add(place);
        }
    }

    public void Remove(Order order)
    {
        if (places.Remove(order, out var place))
        {
            byOwner[(int)order.Side][order.Owner].Remove(place);
            designated[(int)order.Side].Remove(place);
        }
    }

    private static bool IsDesignatedLimit(Order order) => order.Has(OrderState.Designated) && !order.IsMarket;

    private void CopyOwn(Order order, Side contra, List<Order> reached)
    {
        var worst = -contra.Rank(order.Limit);
        List<Place>? found = null;
        foreach (var (owner, interest) in byOwner[(int)contra])
        {
            if (interest.Count > 0 && interest.Min.Rank <= worst && AntiInternalization.AreOne(owner, order.Owner))
            {
                (found ??= []).AddRange(interest.GetViewBetween(interest.Min, new Place(worst, long.MaxValue, null)));
            }
        }

        if (found is not null)
        {
            reached.AddRange(found.Order().Select(static place => place.Order!));
        }
    }
}
