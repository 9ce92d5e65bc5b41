using System.Text.Json.Serialization;

namespace NomCloud.Contracts;

/// <summary>A message about trades made by routed orders, which it names by the executing exchange's ids.</summary>
public abstract record LinkageMessage : PartnerMessage
{
    public const int MostTrades = 50_000;

    private protected static string? FaultInRequest(string requestId, IReadOnlyList<string> tradeIds) =>
        FaultInId(requestId, "requestId")
        ?? FaultInEach(tradeIds, "tradeIds", MostTrades, id => FaultInId(id, "A trade id"))
        ?? (tradeIds.Count == 0 ? "tradeIds must name a trade." : null);
}

/// <summary>The routing exchange passes on its participant's filing, §6(c)(2)(C).</summary>
/// <param name="RequestId">The sender's own name for the filing, which every answer to it repeats.</param>
/// <param name="OriginalReceivedAt">
/// When the sender received the filing. If that was timely, it has the longer deadline.
/// </param>
public sealed record LinkageFiled(string RequestId, IReadOnlyList<string> TradeIds, DateTimeOffset OriginalReceivedAt)
    : LinkageMessage
{
    /// <summary>
    /// Left out, it is an Obvious Error while that window is open and a Catastrophic Error afterwards.
    /// </summary>
    public FilingKind? Kind { get; init; }

    internal override string? Fault() => FaultInRequest(RequestId, TradeIds);
}

public enum FilingKind
{
    Obvious,
    Catastrophic,
    ErroneousPrint,
    ErroneousQuote,
}

/// <summary>The routing exchange appeals the latest ruling on each trade, §6(k).</summary>
public sealed record LinkageAppealed(string RequestId, IReadOnlyList<string> TradeIds, string Grounds) : LinkageMessage
{
    internal override string? Fault() => FaultInRequest(RequestId, TradeIds)
        ?? (string.IsNullOrWhiteSpace(Grounds) ? "grounds must not be empty." : FaultInText(Grounds, "grounds"));
}

/// <summary>The executing exchange's rulings, for the routing exchange to complete, §6(j).</summary>
public sealed record LinkageRuled(IReadOnlyList<AwayRuling> Rulings) : LinkageMessage
{
    private const int MostReasons = 50;

    internal override string? Fault() => FaultInEach(Rulings, "rulings", MostTrades, ruling =>
        FaultInId(ruling.TradeId, "tradeId")
        ?? (ruling.RequestId is null ? null : FaultInId(ruling.RequestId, "requestId"))
        ?? FaultInEach(ruling.Reasons, "reasons", MostReasons, reason => FaultInText(reason, "A reason"))
        ?? (ruling.Number is < 1 or > AwayRuling.MostPerTrade ? $"number must be from 1 to {AwayRuling.MostPerTrade}."
            : ruling.Price == Price.Zero ? "price must be above zero, or null for a nullified trade."
            : null));
}

/// <param name="Number">Rises with each ruling on the trade. The highest holds.</param>
/// <param name="Price">
/// The price that holds after it, which may be the original. Null if the trade is nullified.
/// </param>
public sealed record AwayRuling(string TradeId, int Number, Price? Price)
{
    public const int MostPerTrade = 1000;

    /// <summary>The filing or appeal that it answers, if the receiver made one.</summary>
    public string? RequestId { get; init; }

    /// <summary>It may be appealed, for 30 minutes from when it was sent.</summary>
    public bool Appealable { get; init; }

    /// <summary>The last instant for an appeal to reach the sender, in place of those 30 minutes.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? AppealBy { get; init; }

    /// <summary>The receiver's participant reads these, so they name no party.</summary>
    public IReadOnlyList<string> Reasons { get; init; } = [];
}

/// <summary>The executing exchange will not hear a filing or an appeal on these trades.</summary>
public sealed record LinkageRefused(string RequestId, IReadOnlyList<string> TradeIds, string Cause) : LinkageMessage
{
    internal override string? Fault() => FaultInRequest(RequestId, TradeIds) ?? FaultInText(Cause, "cause");
}

/// <summary>The executing exchange charges the routing exchange, which passes the charge through, §6(k)(4).</summary>
public sealed record LinkageCharged(string ChargeId, Price Amount) : LinkageMessage
{
    /// <summary>The filing or appeal that is charged for.</summary>
    public string? RequestId { get; init; }

    /// <summary>The trade that is charged for, where there was no request.</summary>
    public string? TradeId { get; init; }

    internal override string? Fault() => FaultInId(ChargeId, "chargeId")
        ?? (RequestId is null && TradeId is not null ? null : FaultInId(RequestId, "requestId"))
        ?? (TradeId is null ? null : FaultInId(TradeId, "tradeId"))
        ?? (Amount > Price.Zero ? null : "amount must be above zero.");
}
