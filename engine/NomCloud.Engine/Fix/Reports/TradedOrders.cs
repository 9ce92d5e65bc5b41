using NomCloud.Contracts;
using NomCloud.Engine.Sequencing;
using NomCloud.Matching;

namespace NomCloud.Engine.Fix.Reports;

/// <summary>
/// One participant's reported orders that have traded, with what rulings have done to them. The book forgets a finished
/// order and is not changed by a ruling, and a report has to state both.
/// </summary>
internal sealed class TradedOrders
{
    public static readonly TimeSpan KeptFor = TimeSpan.FromDays(7);

    private const int OrderBytes = 384;
    private const int ReceiptBytes = 96;

    private readonly FreezableMap<long, TradedOrder> byNumber = new();

    /// <summary>A trade names only the receipt under which its order traded. The first is the order's number.</summary>
    private readonly FreezableMap<long, long> numbersOfLaterReceipts = new();

    public long Bytes => (byNumber.Held * OrderBytes) + (numbersOfLaterReceipts.Held * ReceiptBytes);

    /// <summary>Takes in an order's latest state, and returns it net of rulings.</summary>
    public OrderTotals Update(in OrderView order, string? home, long ticks)
    {
        if (order.Executed == 0)
        {
            return OrderTotals.Of(order);
        }

        NoteReceipt(order.ReceivedSequence, order.Number);
        var (account, id, totals) = (order.Terms!.Account, order.Id!, OrderTotals.Of(order));
        return Keep(byNumber.TryGet(order.Number, out var known)
            ? known with { Account = account, Id = id, Ticks = ticks, AsTraded = totals }
            : new TradedOrder(order.Number, home, account, id, ticks, totals)).Totals;
    }

    public TradedOrder Keep(TradedOrder order)
    {
        byNumber.Set(order.Number, order);
        return order;
    }

    public TradedOrder? Find(Party party)
    {
        var number = numbersOfLaterReceipts.TryGet(party.Received.Sequence, out var first)
            ? first
            : party.Received.Sequence;
        return byNumber.TryGet(number, out var order) ? order : null;
    }

    public void ForgetOld(DateTimeOffset now)
    {
        byNumber.RemoveAll(order => order.AsTraded.Leaves == 0 && now.UtcTicks - order.Ticks > KeptFor.Ticks);
        numbersOfLaterReceipts.RemoveAll(number => !byNumber.TryGet(number, out _));
    }

    /// <summary>Each receipt is stored with its order's number, and the first of an order's with the order.</summary>
    public Action<BinaryWriter> Capture()
    {
        var frozen = (byNumber.Freeze(), numbersOfLaterReceipts.Freeze());
        return state =>
        {
            using var orders = frozen.Item1;
            using var receipts = frozen.Item2;
            state.Write(orders.Entries.Count + receipts.Entries.Count);
            foreach (var (number, order) in orders.Entries)
            {
                state.Write7BitEncodedInt64(number);
                state.Write7BitEncodedInt64(number);
                order.Save(state);
            }

            foreach (var (receipt, number) in receipts.Entries)
            {
                state.Write7BitEncodedInt64(receipt);
                state.Write7BitEncodedInt64(number);
            }
        };
    }

    public void Restore(BinaryReader state, byte version)
    {
        for (var left = state.ReadInt32(); left > 0; left--)
        {
            var (receipt, number) = (state.Read7BitEncodedInt64(), state.Read7BitEncodedInt64());
            NoteReceipt(receipt, number);
            if (!byNumber.TryGet(number, out _))
            {
                Keep(TradedOrder.Restore(number, state, version));
            }
        }
    }

    private void NoteReceipt(long receipt, long number)
    {
        if (receipt != number)
        {
            numbersOfLaterReceipts.Set(receipt, number);
        }
    }
}
