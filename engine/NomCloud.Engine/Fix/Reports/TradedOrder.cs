using NomCloud.Contracts;

namespace NomCloud.Engine.Fix.Reports;

/// <param name="home">The label of the order's port, or null if it did not come over FIX.</param>
internal sealed class TradedOrder(long number, string? home)
{
    /// <summary>
    /// What the operative ruling on each trade takes away, by the trade's sequence. Most orders have none.
    /// </summary>
    private Dictionary<long, (int Contracts, long Value)>? rulings;

    public long Number => number;

    public string? Home => home;

    public string? Account { get; set; }

    public string Id { get; set; } = "";

    public OrderTotals AsTraded { get; set; }

    /// <summary>The time of the order's last event.</summary>
    public long Ticks { get; set; }

    public OrderTotals Totals => rulings is null ? AsTraded : AsTraded with
    {
        Executed = AsTraded.Executed - rulings.Values.Sum(ruling => ruling.Contracts),
        Value = AsTraded.Value - rulings.Values.Sum(ruling => ruling.Value),
    };

    public static TradedOrder Restore(long number, BinaryReader state, byte version)
    {
        var order = new TradedOrder(number, version == 1 ? "" : state.ReadBoolean() ? state.ReadString() : null)
        {
            Account = state.ReadString() is { Length: > 0 } account ? account : null,
            Id = state.ReadString(),
            Ticks = state.ReadInt64(),
            AsTraded = new OrderTotals(state.ReadInt32(), state.ReadInt32(), state.ReadInt32(), state.ReadInt64()),
        };
        for (var left = state.Read7BitEncodedInt(); left > 0; left--)
        {
            (order.rulings ??= []).Add(state.ReadInt64(), (state.ReadInt32(), state.ReadInt64()));
        }

        return order;
    }

    public void Apply(TradeCorrection correction)
    {
        var (trade, price) = (correction.Trade, correction.Price);
        var value = (trade.Price - price.GetValueOrDefault()).TenThousandths * trade.Quantity;
        (rulings ??= [])[trade.TapeSequence] = (price is null ? trade.Quantity : 0, value);
    }

    public void Save(BinaryWriter state)
    {
        state.Write(home is not null);
        if (home is not null)
        {
            state.Write(home);
        }

        state.Write(Account ?? "");
        state.Write(Id);
        state.Write(Ticks);
        state.Write(AsTraded.Quantity);
        state.Write(AsTraded.Executed);
        state.Write(AsTraded.Leaves);
        state.Write(AsTraded.Value);
        state.Write7BitEncodedInt(rulings?.Count ?? 0);
        foreach (var (trade, (contracts, value)) in rulings ?? [])
        {
            state.Write(trade);
            state.Write(contracts);
            state.Write(value);
        }
    }
}
