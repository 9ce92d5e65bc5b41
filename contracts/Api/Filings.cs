using System.Text.Json.Serialization;

namespace NomCloud.Contracts.Api;

/// <summary>A request for review. It names its trades by id, or by a range in which the platform finds them.</summary>
/// <param name="Kind">
/// Left out, it is an Obvious Error while that window is open and a Catastrophic Error afterwards.
/// </param>
/// <param name="Side">Only the trades in which the filer was on this side.</param>
public sealed record ClaimRequest(
    IReadOnlyList<TradeId>? TradeIds = null,
    TradeRange? Range = null,
    ReviewKind? Kind = null,
    Side? Side = null,
    LinkageTerms? Linkage = null,
    string? Note = null)
{
    public const int MostTrades = 50_000;

    /// <summary>They count only for trades under an edition that lets a party identify them.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<OwnQuote>? OwnQuotes { get; init; }
}

public sealed record ClaimTerms(TradeRange? Range, ReviewKind? Kind, Side? Side, LinkageTerms? Linkage)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<OwnQuote>? OwnQuotes { get; init; }
}

/// <summary>The filer's word that another exchange's best bid or offer in a series was its own quote.</summary>
public sealed record OwnQuote(OptionSeries Series, string Exchange);

/// <summary>Identifies the trades as linkage trades, §6(c)(2)(C).</summary>
/// <param name="Exchange">The exchange that routed the orders.</param>
/// <param name="OriginalReceivedAt">
/// When that exchange received its own participant's filing. An exchange that leaves it out vouches that it was timely.
/// </param>
public sealed record LinkageTerms(string? Exchange = null, DateTimeOffset? OriginalReceivedAt = null);

/// <summary>The trades in a root symbol within a range of times and of prices. Every end is included.</summary>
/// <param name="Underlying">Needed only where it differs from the root.</param>
public sealed record TradeRange(
    string Root, DateTimeOffset From, DateTimeOffset To, Price? MinPrice =
        null, Price? MaxPrice = null, string? Underlying = null)
{
    public bool Holds(Price price) => !(price < MinPrice) && !(price > MaxPrice);

    public bool Holds(Trade trade) =>
        trade.Series.Root == Root && From <= trade.At && trade.At <= To && Holds(trade.Price);
}

/// <summary>What a claim on one trade would get now.</summary>
/// <param name="Determination">
/// Its deadline is the last instant to file. Null if the trade is not known as the caller's.
/// </param>
/// <param name="WaitingFor">What a ruling would first have to wait for. The determination is then provisional.</param>
/// <param name="Barred">An earlier ruling leaves nothing to decide.</param>
public sealed record Preview(TradeId TradeId, Determination? Determination, WaitingFor? WaitingFor, bool Barred);
