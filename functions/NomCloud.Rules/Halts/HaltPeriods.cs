namespace NomCloud.Rules;

/// <summary>§6(f) and Commentary .03: the times in which every trade is nullified.</summary>
public static class HaltPeriods
{
    private const decimal IndexSharePercent = 10;

    /// <summary>The periods that one underlying's halt reports add up to, by their start.</summary>
    /// <param name="reports">In any order. A halt may appear both with and without its end.</param>
    public static IReadOnlyList<HaltPeriod> AllOf(IEnumerable<Halt> reports)
    {
        var halts = reports
            .GroupBy(
                report => report with { Until = null },
                (halt, same) => halt with { Until = same.Max(one => one.Until) })
            .ToLookup(halt => halt.Kind == HaltKind.IndexComponent);
        return
        [
            .. halts[false]
                .Select(halt => new HaltPeriod(halt.Kind, halt.From, halt.Until, halt.Series))
                .Concat(OfIndex([.. halts[true]]))
                .OrderBy(period => period.From),
        ];
    }

    public static bool Covers(this HaltPeriod period, Trade trade) =>
        Holds(period.From, period.Until, trade.At) && (period.Series is null || period.Series == trade.Series);

    internal static Determination Nullify(this HaltPeriod period, Hearing hearing)
    {
        var (letter, halted) = period.Kind switch
        {
            HaltKind.Option => ('A', "the option was halted on this exchange"),
            HaltKind.PrimaryMarket => ('B', "the underlying was halted on its primary market"),
            _ => ('C', $"securities making up more than {IndexSharePercent} percent of the index were halted"),
        };
        hearing.Evidence = new Evidence { Halt = period };
        hearing.Note($"§6 Commentary .03({letter})",
            $"The trade occurred while {halted}, from {hearing.Trade.When(period.From, hearing.Trade.At)}.");
        hearing.Note("§6(f)", "A trade during a halt is nullified.");
        return hearing.Nullified();
    }

    private static IEnumerable<HaltPeriod> OfIndex(List<Halt> components)
    {
        DateTimeOffset? from = null;
        var changes = components.SelectMany(halt => new[] { halt.From, halt.Until }).OfType<DateTimeOffset>();
        foreach (var change in changes.Order())
        {
            var halted = components
                .Where(halt => Holds(halt.From, halt.Until, change))
                .GroupBy(halt => halt.Component)
                .Sum(component => component.MaxBy(halt => halt.From)!.WeightPercent);
            if (halted > IndexSharePercent)
            {
                from ??= change;
            }
            else if (from is { } start)
            {
                yield return new HaltPeriod(HaltKind.IndexComponent, start, change);
                from = null;
            }
        }

        if (from is { } open)
        {
            yield return new HaltPeriod(HaltKind.IndexComponent, open, null);
        }
    }

    private static bool Holds(DateTimeOffset from, DateTimeOffset? until, DateTimeOffset instant) =>
        from <= instant && (until is null || instant < until);
}
