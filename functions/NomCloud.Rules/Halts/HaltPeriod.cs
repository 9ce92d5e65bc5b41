namespace NomCloud.Rules;

/// <summary>
/// A time in which Commentary .03 nullifies every trade: from its start up to, not including, its end.
/// </summary>
/// <param name="Until">Null while the halt lasts.</param>
/// <param name="Series">Null covers the class.</param>
internal sealed record HaltPeriod(
    HaltKind Kind, DateTimeOffset From, DateTimeOffset? Until, OptionSeries? Series = null)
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

    public bool Covers(Trade trade) => Holds(From, Until, trade.At) && (Series is null || Series == trade.Series);

    public Determination Nullify(Hearing hearing)
    {
        var (letter, halted) = Kind switch
        {
            HaltKind.Option => ('A', "the option was halted on this exchange"),
            HaltKind.PrimaryMarket => ('B', "the underlying was halted on its primary market"),
            _ => ('C', $"securities making up more than {IndexSharePercent} percent of the index were halted"),
        };
        hearing.Evidence = new Evidence { Halt = this };
        hearing.Note($"§6 Commentary .03({letter})",
            $"The trade occurred while {halted}, from {hearing.Trade.When(From)}.");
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
