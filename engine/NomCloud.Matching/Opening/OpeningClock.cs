namespace NomCloud.Matching;

/// <summary>
/// The periods of §8(b)(2)(C) and §8(c). They run from the latest of 9:30, the underlying's opening and the end of a
/// halt. One timer serves a whole class.
/// </summary>
internal static class OpeningClock
{
    /// <summary>The end of a period, which is never while the underlying has not opened.</summary>
    public static long After(Market market, Series series, int seconds) => series.Class.UnderlyingOpenedAt == 0
        ? long.MaxValue
        : Math.Max(Math.Max(market.Day.OpensAt, series.Class.UnderlyingOpenedAt), series.ResumedAt)
            + (seconds * TimeSpan.TicksPerSecond);

    /// <summary>For when the underlying has opened, or the length of a class's periods has changed.</summary>
    public static void Start(Market market, OptionClass optionClass)
    {
        foreach (var resumedAt in optionClass.Series.Select(series => series.ResumedAt).Append(0).Distinct())
        {
            Schedule(market, optionClass, resumedAt);
        }

        optionClass.Series.ForEach(market.Reconsider);
    }

    /// <summary>Sets the timers for those of a class's series whose last halt ended at a time, or zero.</summary>
    public static void Schedule(Market market, OptionClass optionClass, long resumedAt)
    {
        if (!optionClass.InSession || optionClass.UnderlyingOpenedAt == 0)
        {
            return;
        }

        var start = Math.Max(Math.Max(market.Day.OpensAt, optionClass.UnderlyingOpenedAt), resumedAt);
        if (start > market.Now)
        {
            market.Timers.Add(start, TimerKind.Opening, optionClass.Index);
        }

        foreach (var seconds in (int[])[optionClass.Settings.OpenAfterSeconds, optionClass.Settings.CancelTimerSeconds])
        {
            var due = Math.Max(market.Now, start + (seconds * TimeSpan.TicksPerSecond));
            market.Timers.Add(due, TimerKind.Opening, optionClass.Index);
        }
    }

    /// <summary>A series that can open at the very end of the cancel timer opens, and keeps its orders.</summary>
    public static void OnTimer(Market market, OptionClass optionClass)
    {
        optionClass.Series.ForEach(market.Reconsider);
        Dissemination.Finish(market);
        foreach (var series in optionClass.Series)
        {
            CancelTimer.ReturnOrdersIfDue(market, series);
        }
    }
}
