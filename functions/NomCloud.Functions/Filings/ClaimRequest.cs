using NomCloud.Functions.Http;

namespace NomCloud.Functions.Filings;

/// <summary>A request for review. It names its trades by id, or by a range in which the platform finds them.</summary>
/// <param name="Kind">
/// Left out, it is an Obvious Error while that window is open and a Catastrophic Error afterwards.
/// </param>
/// <param name="Side">Only the trades in which the filer was on this side.</param>
internal sealed record ClaimRequest(
    IReadOnlyList<TradeId>? TradeIds = null,
    TradeRange? Range = null,
    ReviewKind? Kind = null,
    Side? Side = null,
    LinkageTerms? Linkage = null,
    string? Note = null)
{
    public const int MostTrades = 50_000;

    public static RefusalException TooMany() =>
        Refuse.TooLarge($"A case may have {MostTrades:N0} trades. Split it, or narrow the range.");

    public static RefusalException UnknownKind() =>
        Refuse.Invalid("kind must be one of obvious, catastrophic, erroneousPrint, erroneousQuote.");

    /// <exception cref="RefusalException">The request is not one that the caller can make.</exception>
    public ClaimTerms Terms(Call call)
    {
        if ((TradeIds is { Count: > 0 }) == (Range is not null))
        {
            throw Refuse.Invalid("Give either tradeIds, with at least one id, or a range.");
        }

        if (Kind is { } kind && !Claim.MayName(kind))
        {
            throw UnknownKind();
        }

        if (call.Caller.IsStaff() && (Kind is not (null or ReviewKind.Obvious) || Linkage is not null))
        {
            throw Refuse.Invalid(
                "An officer's own motion is heard as an Obvious Error, and takes no other kind and no linkage.");
        }

        return TradeIds?.Count > MostTrades
            ? throw TooMany()
            : new ClaimTerms(Range?.Checked(), Kind, Side, CheckedLinkage(call));
    }

    private LinkageTerms? CheckedLinkage(Call call) => (call.Caller.Role, Linkage) switch
    {
        _ when Linkage?.OriginalReceivedAt > call.ReceivedAt =>
            throw Refuse.Invalid("linkage.originalReceivedAt is in the future."),
        (Role.Partner, _) => new LinkageTerms(call.Caller.Name, Linkage?.OriginalReceivedAt),
        (_, null) => null,
        (_, { OriginalReceivedAt: null }) =>
            throw Refuse.Invalid("A routing broker must give linkage.originalReceivedAt."),
        _ => Linkage with { Exchange = RequestBody.Name(Linkage.Exchange, "linkage.exchange") },
    };
}

internal sealed record ClaimTerms(TradeRange? Range, ReviewKind? Kind, Side? Side, LinkageTerms? Linkage);

/// <summary>Identifies the trades as linkage trades, §6(c)(2)(C).</summary>
/// <param name="Exchange">The exchange that routed the orders.</param>
/// <param name="OriginalReceivedAt">
/// When that exchange received its own participant's filing. An exchange that leaves it out vouches that it was timely.
/// </param>
internal sealed record LinkageTerms(string? Exchange = null, DateTimeOffset? OriginalReceivedAt = null);

/// <summary>The trades in a root symbol within a range of times and of prices. Every end is included.</summary>
/// <param name="Underlying">Needed only where it differs from the root.</param>
internal sealed record TradeRange(
    string Root, DateTimeOffset From, DateTimeOffset To, Price? MinPrice =
        null, Price? MaxPrice = null, string? Underlying = null)
{
    private const int MostDays = 7;

    public bool Holds(Price price) => !(price < MinPrice) && !(price > MaxPrice);

    public bool Holds(Trade trade) =>
        trade.Series.Root == Root && From <= trade.At && trade.At <= To && Holds(trade.Price);

    public TradeRange Checked()
    {
        var (root, underlying) = (Root.Trim().ToUpperInvariant(), (Underlying ?? Root).Trim().ToUpperInvariant());
        return !OptionSeries.IsRoot(root) ? throw Refuse.Invalid("range.root must be 1 to 6 letters and digits.")
            : !UnderlyingSymbol.IsValid(underlying)
                ? throw Refuse.Invalid($"range.underlying must be {UnderlyingSymbol.Form}.")
            : From > To || (To - From).TotalDays > MostDays
                ? throw Refuse.Invalid($"range.to must be from range.from to {MostDays} days after it.")
            : MinPrice > MaxPrice ? throw Refuse.Invalid("range.minPrice is above range.maxPrice.")
            : this with { Root = root, Underlying = underlying };
    }
}
