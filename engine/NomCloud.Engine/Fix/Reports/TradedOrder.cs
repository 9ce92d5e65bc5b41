using System.Collections.Immutable;
using NomCloud.Contracts;

namespace NomCloud.Engine.Fix.Reports;

/// <param name="Home">The label of the order's port, or null if it did not come over FIX.</param>
/// <param name="Ticks">The time of the order's last event.</param>
internal sealed record TradedOrder(
    long Number, string? Home, string? Account, string Id, long Ticks, OrderTotals AsTraded)
{
    public OrderTotals Totals => Rulings.IsEmpty ? AsTraded : AsTraded with
    {
        Executed = AsTraded.Executed - Rulings.Values.Sum(ruling => ruling.Contracts),
        Value = AsTraded.Value - Rulings.Values.Sum(ruling => ruling.Value),
    };

    /// <summary>
    /// What the operative ruling on each trade takes away, by the trade's sequence. Most orders have none.
    /// </summary>
    private ImmutableDictionary<long, (int Contracts, long Value)> Rulings { get; init; } = [];

    public static TradedOrder Restore(long number, BinaryReader state, byte version)
    {
        var order = new TradedOrder(
            number,
            Home: version == 1 ? "" : state.ReadBoolean() ? state.ReadString() : null,
            Account: state.ReadString() is { Length: > 0 } account ? account : null,
            Id: state.ReadString(),
            Ticks: state.ReadInt64(),
            new OrderTotals(state.ReadInt32(), state.ReadInt32(), state.ReadInt32(), state.ReadInt64()));
        for (var left = state.Read7BitEncodedInt(); left > 0; left--)
        {
            order = order.Less(state.ReadInt64(), state.ReadInt32(), state.ReadInt64());
        }

        return order;
    }

    public TradedOrder After(TradeCorrection correction)
    {
        var (trade, price) = (correction.Trade, correction.Price);
        var value = (trade.Price - price.GetValueOrDefault()).TenThousandths * trade.Quantity;
        return Less(trade.TapeSequence, price is null ? trade.Quantity : 0, value);
    }

    public void Save(BinaryWriter state)
    {
        state.Write(Home is not null);
        if (Home is not null)
        {
            state.Write(Home);
        }

        state.Write(Account ?? "");
        state.Write(Id);
        state.Write(Ticks);
        state.Write(AsTraded.Quantity);
        state.Write(AsTraded.Executed);
        state.Write(AsTraded.Leaves);
        state.Write(AsTraded.Value);
        state.Write7BitEncodedInt(Rulings.Count);
        foreach (var (trade, (contracts, value)) in Rulings)
        {
            state.Write(trade);
            state.Write(contracts);
            state.Write(value);
        }
    }

    private TradedOrder Less(long trade, int contracts, long value) =>
        this with { Rulings = Rulings.SetItem(trade, (contracts, value)) };
}
