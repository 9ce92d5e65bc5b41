namespace NomCloud.Contracts;

/// <summary>What the exchanges agree about a market event, §6(e)(2) and §6(e)(4).</summary>
public record EventTerms(DateTimeOffset From, DateTimeOffset To) : EventScope(From, To)
{
    public const int MostReferenceTimes = 10_000;
    public const int MostCriteria = 100;

    /// <summary>With none that applies, a trade is priced just prior to itself, as usual.</summary>
    public IReadOnlyList<ReferenceTime> ReferenceTimes { get; init; } = [];

    /// <summary>A trade that meets any of these is nullified instead of adjusted.</summary>
    public IReadOnlyList<NullificationCriterion> Nullify { get; init; } = [];

    /// <summary>Terms with nothing agreed but the period and the classes.</summary>
    public static EventTerms Of(EventScope scope) => new(scope.From, scope.To) { Underlyings = scope.Underlyings };

    /// <summary>
    /// Of the agreed times not after the trade, the one named most narrowly for it, and then the latest.
    /// </summary>
    public DateTimeOffset? ReferenceTimeFor(Trade trade) => ReferenceTimes
        .Where(time => time.At <= trade.At
            && (time.Underlying is null || time.Underlying == trade.TradeId.Underlying)
            && (time.Series is null || time.Series == trade.Series))
        .MaxBy(time => (time.Series is not null, time.Underlying is not null, time.At))?.At;

    internal override string? Fault() => base.Fault()
        ?? (ReferenceTimes.Count > MostReferenceTimes ? $"There may be {MostReferenceTimes:N0} reference times."
            : Nullify.Count > MostCriteria ? $"There may be {MostCriteria} criteria for nullification."
            : ReferenceTimes.Select(FaultIn).Concat(Nullify.Select(FaultIn)).FirstOrDefault(
                fault => fault is not null));

    private static string? FaultIn(NullificationCriterion? criterion) =>
        criterion is null ? "A criterion must not be null."
        : criterion.To < criterion.From ? "A criterion's period ends before it begins."
        : FaultIn(criterion.Underlyings);

    private string? FaultIn(ReferenceTime? time) =>
        time is null ? "A reference time must not be null."
        : time.At > To || EasternTime.DateOf(time.At) != Day
            ? "A reference time must be on the day, and not after the period."
        : FaultIn(time.Underlying is null ? [] : new[] { time.Underlying });
}

/// <summary>A point in time that sets Theoretical Prices: for one series, one class, or (naming neither) all.</summary>
public sealed record ReferenceTime(DateTimeOffset At, string? Underlying = null, OptionSeries? Series = null);

/// <summary>An objective criterion of §6(e)(4). With nothing set, it takes every trade of the event.</summary>
public sealed record NullificationCriterion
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
