namespace NomCloud.Matching;

/// <summary>§8(a)(2): what the cross would do now.</summary>
/// <param name="Price">The Current Reference Price, or zero if nothing would pair.</param>
/// <param name="Imbalance">Positive for buyers, negative for sellers.</param>
/// <param name="Since">When it was first disseminated.</param>
internal sealed record Indication(Price Price, long Paired, long Imbalance, long Since);

/// <summary>
/// §8(b)(3), before the opening and during a halt. A series with Eligible Interest is reported at every interval. A
/// class may be set to report only news: that nothing would pair once, and any other message for a quarter of an hour.
/// </summary>
internal static class ImbalanceIndicator
{
    private const long RepeatsFor = 15 * TimeSpan.TicksPerMinute;

    /// <summary>For an unopened series in which something has changed.</summary>
    public static void Watch(Market market, Series series)
    {
        if (!series.IsWatched && series.Class.InSession && (!series.Book.IsEmpty || series.Indication is not null))
        {
            series.IsWatched = true;
            series.Class.Watched.Add(series);
            Schedule(market, series.Class);
        }
    }

    public static void Schedule(Market market, OptionClass optionClass)
    {
        if (optionClass.NextIndicatorAt != 0 || optionClass.Watched.Count == 0)
        {
            return;
        }

        var start = market.Day.OpensAt - (new TimeOnly(9, 30) - optionClass.Settings.ImbalanceStart).Ticks;
        var interval = optionClass.Settings.ImbalanceIntervalMs * TimeSpan.TicksPerMillisecond;
        optionClass.NextIndicatorAt =
            market.Now < start ? start : market.Now + interval - ((market.Now - start) % interval);
        market.Timers.Add(optionClass.NextIndicatorAt, TimerKind.Imbalance, optionClass.Index);
    }

    /// <param name="skipTo">The round is left out if another will come by this time.</param>
    public static void OnTimer(Market market, OptionClass optionClass, long skipTo)
    {
        if (optionClass.NextIndicatorAt != market.Now)
        {
            return;
        }

        var interval = optionClass.Settings.ImbalanceIntervalMs * TimeSpan.TicksPerMillisecond;
        if (market.Now + interval > skipTo || !optionClass.InSession)
        {
            ReportWatched(market, optionClass);
        }

        optionClass.NextIndicatorAt = 0;
        Schedule(market, optionClass);
    }

    public static CrossPrice Indicate(Series series) =>
        series.Book.LocksOrCrosses && ValidWidthNbbo.Of(series) is { IsPresent: true } nbbo
            ? CrossPrice.Of(series, nbbo)
            : default;

    public static void Disseminate(Market market, Series series, in CrossPrice cross)
    {
        ref var e = ref market.Emit(EventKind.Imbalance, series);
        (e.Price, e.Quantity) = (cross.Price, cross.Paired);
        (e.Number, e.Side) = (Math.Abs(cross.Imbalance), cross.ImbalanceSide);
    }

    private static void ReportWatched(Market market, OptionClass optionClass)
    {
        optionClass.Watched.Sort(static (one, other) => one.Ordinal.CompareTo(other.Ordinal));
        foreach (var series in optionClass.Watched)
        {
            series.IsWatched = !series.IsOpen && optionClass.InSession && Report(market, series);
        }

        optionClass.Watched.RemoveAll(static series => !series.IsWatched);
    }

    /// <summary>Returns whether the series is to be reported again even if nothing changes.</summary>
    private static bool Report(Market market, Series series)
    {
        var (cross, last) = (Indicate(series), series.Indication);
        var repeats = cross.Paired > 0 || !(series.Class.Settings.ImbalanceNewsOnly || series.Book.IsEmpty);
        var mayStop = series.Settings.ImbalanceNewsOnly || market.IsFirstRevision;
        if (last is null || (last.Price, last.Paired, last.Imbalance) != (cross.Price, cross.Paired, cross.Imbalance))
        {
            series.Indication = new Indication(cross.Price, cross.Paired, cross.Imbalance, market.Now);
        }
        else if (!repeats || (mayStop && market.Now - last.Since > RepeatsFor))
        {
            return false;
        }

        Disseminate(market, series, cross);
        return repeats;
    }
}
