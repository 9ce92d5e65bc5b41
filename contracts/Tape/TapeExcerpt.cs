namespace NomCloud.Contracts;

/// <summary>
/// What the tape holds for one underlying over a span of time. Each list is in tape order, and begins with the
/// entries still in force when the span starts, at their original positions.
/// </summary>
public sealed record TapeExcerpt(
    IReadOnlyDictionary<OptionSeries, IReadOnlyList<SeriesQuote>> Quotes,
    IReadOnlyList<UnderlyingQuote> UnderlyingQuotes,
    IReadOnlyList<UnderlyingPrint> UnderlyingPrints,
    IReadOnlyList<SelfHelp> SelfHelp);
