namespace NomCloud.Matching;

/// <param name="Series">The one series halted, or null for the class.</param>
/// <param name="OfMarket">Part of a halt of the whole market, which only a resumption of the whole market ends.</param>
internal sealed record KnownHalt(Halt Halt, Series? Series, bool OfMarket)
{
    /// <summary>A halt of an index component is only passed on to post-trade.</summary>
    public bool Stops(Series series) => Halt.Kind != HaltKind.IndexComponent && (Series ?? series) == series;

    /// <summary>Whether both halt the same thing, for the same cause.</summary>
    public bool IsLike(KnownHalt other) =>
        (Series, OfMarket, Halt.Kind, Halt.Component)
        == (other.Series, other.OfMarket, other.Halt.Kind, other.Halt.Component);

    public KnownHalt EndingAt(DateTimeOffset until) =>
        this with { Halt = Halt with { Until = until < Halt.From ? Halt.From : until } };
}

/// <summary>Halts of a series, an underlying or the market. Trading resumes by a cross, §8(b).</summary>
internal static class Halts
{
    private static readonly TimeSpan RememberedFor = TimeSpan.FromDays(10);

    public static bool Cover(Series series)
    {
        foreach (var active in series.Class.Halts)
        {
            if (active.Stops(series))
            {
                return true;
            }
        }

        return false;
    }

    public static void Begin(Market market, OptionClass optionClass, KnownHalt active)
    {
        var stopped = optionClass.Series.FindAll(series => active.Stops(series) && !Cover(series));
        optionClass.Halts.Insert(0, active);
        market.EmitMessage(EventKind.Halted, optionClass, active.Halt);
        foreach (var series in stopped)
        {
            if (optionClass.Settings.PurgeQuotesAtHalt)
            {
                CancelQuotes(market, series);
            }

            EligibleInterest.Suspend(market, series);
        }
    }

    public static void End(Market market, OptionClass optionClass, KnownHalt active, DateTimeOffset until)
    {
        optionClass.Halts.Remove(active);
        ReportEnded(market, optionClass, active.EndingAt(until), EventKind.Resumed);
        foreach (var series in optionClass.Series.Where(active.Stops))
        {
            (series.ResumedAt, series.CancelTimerIsOver) = (market.Now, Cover(series));
            market.Reconsider(series);
        }

        OpeningClock.Schedule(market, optionClass, resumedAt: market.Now);
    }

    public static void ReportEnded(Market market, OptionClass optionClass, KnownHalt ended, EventKind kind)
    {
        optionClass.EndedHalts.Add(ended);
        market.EmitMessage(kind, optionClass, ended.Halt);
    }

    public static void JoinMarketHalts(Market market, OptionClass added) =>
        market.MarketHalts.ForEach(halt => Begin(market, added, new KnownHalt(halt, null, OfMarket: true)));

    public static void ForgetOld(Market market, OptionClass optionClass, Predicate<Series> hasExpired)
    {
        optionClass.Halts.RemoveAll(Expired);
        optionClass.EndedHalts.RemoveAll(ended =>
            Expired(ended) || (ended.Halt.Until!.Value + RememberedFor).UtcTicks < market.Now);

        bool Expired(KnownHalt known) => known.Series is { } series && hasExpired(series);
    }

    private static void CancelQuotes(Market market, Series series)
    {
        using var loan = market.Scratch.Borrow(out var orders);
        series.Book.CopyTo(orders);
        foreach (var order in orders)
        {
            if (order is { IsQuote: true, IsLive: true })
            {
                Lifecycle.Cancel(market, order, Reason.Halt);
            }
        }
    }
}
