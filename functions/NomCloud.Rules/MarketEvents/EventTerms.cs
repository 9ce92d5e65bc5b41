namespace NomCloud.Rules;

/// <summary>What the exchanges suspect or have agreed about a market event, §6(e)(2) and §6(e)(4).</summary>
/// <param name="From">The review period's first instant.</param>
/// <param name="To">Its last.</param>
internal sealed record EventTerms(DateTimeOffset From, DateTimeOffset To)
{
    /// <summary>The classes affected. None means every class.</summary>
    public IReadOnlyList<string> Underlyings { get; init; } = [];

    /// <summary>With none that applies, a trade is priced just prior to itself, as usual.</summary>
    public IReadOnlyList<ReferenceTime> ReferenceTimes { get; init; } = [];

    /// <summary>A trade that meets any of these is nullified instead of adjusted.</summary>
    public IReadOnlyList<NullificationCriterion> Nullify { get; init; } = [];

    public bool Covers(Trade trade) => From <= trade.At && trade.At <= To
        && (Underlyings.Count == 0 || Underlyings.Contains(trade.TradeId.Underlying));

    /// <summary>
    /// Of the agreed times not after the trade, the one named most narrowly for it, and then the latest.
    /// </summary>
    public TapePosition MomentFor(Trade trade) => ReferenceTimes
        .Where(time => time.At <= trade.At
            && (time.Underlying is null || time.Underlying == trade.TradeId.Underlying)
            && (time.Series is null || time.Series == trade.Series))
        .MaxBy(time => (time.Series is not null, time.Underlying is not null, time.At)) is { } agreed
            ? TapePosition.StartOf(agreed.At)
            : ValidQuotes.MomentOf(trade);
}

/// <summary>A point in time that sets Theoretical Prices: for one series, one class, or (naming neither) all.</summary>
internal sealed record ReferenceTime(DateTimeOffset At, string? Underlying = null, OptionSeries? Series = null);

/// <summary>An objective criterion of §6(e)(4). With nothing set, it takes every trade of the event.</summary>
internal sealed record NullificationCriterion
{
    public IReadOnlyList<string> Underlyings { get; init; } = [];

    public DateTimeOffset? From { get; init; }

    public DateTimeOffset? To { get; init; }

    /// <summary>
    /// Takes only the erroneous buys or only the erroneous sells. Null takes a trade whatever its price.
    /// </summary>
    public Side? Side { get; init; }

    /// <param name="erroneousSide">Null if the trade is not known to be erroneous.</param>
    public bool Takes(Trade trade, Side? erroneousSide) => (Side is null || Side == erroneousSide)
        && (From is null || From <= trade.At)
        && (To is null || trade.At <= To)
        && (Underlyings.Count == 0 || Underlyings.Contains(trade.TradeId.Underlying));
}
