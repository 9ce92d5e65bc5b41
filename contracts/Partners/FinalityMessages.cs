using System.Text.Json.Serialization;

namespace NomCloud.Contracts;

/// <summary>The routing exchange asks where some trades stand.</summary>
public sealed record LinkageAsked(IReadOnlyList<string> TradeIds) : LinkageMessage
{
    internal override string Feature => ProtocolFeatures.Finality;

    internal override string? Fault() =>
        FaultInEach(TradeIds, "tradeIds", MostTrades, id => FaultInId(id, "A trade id"));
}

/// <summary>Where some trades stand at the executing exchange. Of two on one trade, the later holds.</summary>
public sealed record LinkageStatus(DateTimeOffset AsOf, IReadOnlyList<AwayStatus> Trades) : LinkageMessage
{
    internal override string Feature => ProtocolFeatures.Finality;

    internal override string? Fault() => FaultInEach(Trades, "trades", MostTrades, status =>
        FaultInId(status.TradeId, "tradeId")
        ?? (status.Number is < 0 or > AwayRuling.MostPerTrade ? $"number must be from 0 to {AwayRuling.MostPerTrade}."
            : status.Price == Price.Zero ? "price must be above zero, or null for a nullified trade."
            : null));
}

/// <param name="Number">That of the latest ruling on the trade, or 0.</param>
/// <param name="Price">The price that holds. Null if the trade is nullified.</param>
public sealed record AwayStatus(string TradeId, int Number, Price? Price, AwayState State)
{
    /// <summary>The last instant to appeal, while any ruling on the trade may be appealed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? AppealBy { get; init; }
}

public enum AwayState
{
    /// <summary>Nothing is pending, but it has not been ruled on, or a ruling may still be appealed.</summary>
    Open,

    /// <summary>A filing awaits its ruling.</summary>
    UnderReview,

    /// <summary>An appeal awaits its decision.</summary>
    Appealed,

    Final,
}
