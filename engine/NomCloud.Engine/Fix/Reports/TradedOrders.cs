using NomCloud.Contracts;
using NomCloud.Matching;

namespace NomCloud.Engine.Fix.Reports;

/// <summary>
/// One participant's reported orders that have traded, with what rulings have done to them. The book forgets a finished
/// order and is not changed by a ruling, and a report has to state both.
/// </summary>
internal sealed class TradedOrders
{
    public static readonly TimeSpan KeptFor = TimeSpan.FromDays(7);

    /// <summary>
    /// By the order's number, and by each receipt under which it traded, which is all that a trade names.
    /// </summary>
    private readonly Dictionary<long, TradedOrder> orders = [];

    /// <summary>Takes in an order's latest state, and returns it net of rulings.</summary>
    public OrderTotals Update(in OrderView order, string? home, long ticks)
    {
        if (order.Executed == 0)
        {
            return OrderTotals.Of(order);
        }

        if (!orders.TryGetValue(order.Number, out var traded))
        {
            orders[order.Number] = traded = new TradedOrder(order.Number, home);
        }

        (traded.Id, traded.AsTraded, traded.Ticks) = (order.Id!, OrderTotals.Of(order), ticks);
        traded.Account = order.Terms!.Account;
        orders[order.ReceivedSequence] = traded;
        return traded.Totals;
    }

    public TradedOrder? Find(Party party) => orders.GetValueOrDefault(party.Received.Sequence);

    public void ForgetOld(DateTimeOffset now)
    {
        foreach (var (key, order) in orders)
        {
            if (order.AsTraded.Leaves == 0 && now.UtcTicks - order.Ticks > KeptFor.Ticks)
            {
                orders.Remove(key);
            }
        }
    }

    public void Save(BinaryWriter state)
    {
        var written = new HashSet<long>();
        state.Write(orders.Count);
        foreach (var (key, order) in orders)
        {
            state.Write7BitEncodedInt64(key);
            state.Write7BitEncodedInt64(order.Number);
            if (written.Add(order.Number))
            {
                order.Save(state);
            }
        }
    }

    public void Restore(BinaryReader state, byte version)
    {
        for (var left = state.ReadInt32(); left > 0; left--)
        {
            var (key, number) = (state.Read7BitEncodedInt64(), state.Read7BitEncodedInt64());
            orders[key] = orders[number] =
                orders.GetValueOrDefault(number) ?? TradedOrder.Restore(number, state, version);
        }
    }
}
