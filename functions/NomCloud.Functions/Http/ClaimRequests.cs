using NomCloud.Functions.Records.Access;

namespace NomCloud.Functions.Http;

/// <summary>Checks a request for review.</summary>
internal static class ClaimRequests
{
    private const int MostDays = 7;
    private const int MostExchanges = 32;

    public static RefusalException TooMany() =>
        Refuse.TooLarge($"A case may have {ClaimRequest.MostTrades:N0} trades. Split it, or narrow the range.");

    public static RefusalException UnknownKind() =>
        Refuse.Invalid("kind must be one of obvious, catastrophic, erroneousPrint, erroneousQuote.");

    /// <exception cref="RefusalException">The request is not one that the caller can make.</exception>
    public static ClaimTerms Terms(this ClaimRequest request, ApiRequest call)
    {
        var (ids, range, kind, side, linkage, _) = request;
        if ((ids is { Count: > 0 }) == (range is not null))
        {
            throw Refuse.Invalid("Give either tradeIds, with at least one id, or a range.");
        }

        if (kind is { } named && !Claim.MayName(named))
        {
            throw UnknownKind();
        }

        if (call.Caller.IsStaff() && (kind is not (null or ReviewKind.Obvious) || linkage is not null))
        {
            throw Refuse.Invalid(
                "An officer's own motion is heard as an Obvious Error, and takes no other kind and no linkage.");
        }

        return ids?.Count > ClaimRequest.MostTrades
            ? throw TooMany()
            : new ClaimTerms(range?.Checked(), kind, side, Checked(linkage, call))
            {
                OwnQuotes = request.OwnQuotes is { Count: > 0 } own ? Checked(own, call) : null,
            };
    }

    private static List<OwnQuote> Checked(IReadOnlyList<OwnQuote> quotes, ApiRequest call)
    {
        var most = RuleEdition.All.Max(edition => edition.MostSeriesWithOwnQuotes);
        List<OwnQuote> own =
        [
            .. quotes.DistinctBy(quote =>
                (quote?.Series, RequestBody.Name(quote?.Exchange, "ownQuotes.exchange").ToUpperInvariant())),
        ];
        var bySeries = own.CountBy(quote => quote.Series).ToList();
        return call.Caller.IsStaff() ? throw Refuse.Invalid("Only a party can identify quotes as its own.")
            : own.Exists(quote => quote.Series == default) ? throw Refuse.Invalid("Each of ownQuotes needs a series.")
            : bySeries.Count > most || bySeries.Exists(series => series.Value > MostExchanges)
                ? throw Refuse.Invalid($"ownQuotes may name {most} series, and {MostExchanges} exchanges in each.")
            : own;
    }

    private static LinkageTerms? Checked(LinkageTerms? linkage, ApiRequest call) => (call.Caller.Role, linkage) switch
    {
        _ when linkage?.OriginalReceivedAt > call.ReceivedAt =>
            throw Refuse.Invalid("linkage.originalReceivedAt is in the future."),
        (Role.Partner, _) => new LinkageTerms(call.Caller.Name, linkage?.OriginalReceivedAt),
        (_, null) => null,
        (_, { OriginalReceivedAt: null }) =>
            throw Refuse.Invalid("A routing broker must give linkage.originalReceivedAt."),
        _ => linkage with { Exchange = RequestBody.Name(linkage.Exchange, "linkage.exchange") },
    };

    private static TradeRange Checked(this TradeRange range)
    {
        var (root, underlying) =
            (range.Root.Trim().ToUpperInvariant(), (range.Underlying ?? range.Root).Trim().ToUpperInvariant());
        return !OptionSeries.IsRoot(root) ? throw Refuse.Invalid("range.root must be 1 to 6 letters and digits.")
            : !UnderlyingSymbol.IsValid(underlying)
                ? throw Refuse.Invalid($"range.underlying must be {UnderlyingSymbol.Form}.")
            : range.From > range.To || (range.To - range.From).TotalDays > MostDays
                ? throw Refuse.Invalid($"range.to must be from range.from to {MostDays} days after it.")
            : range.MinPrice > range.MaxPrice ? throw Refuse.Invalid("range.minPrice is above range.maxPrice.")
            : range with { Root = root, Underlying = underlying };
    }
}
