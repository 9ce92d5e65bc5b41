using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>Moves the engine's time forward, firing each timer at its own due time on the way.</summary>
internal static class Clock
{
    /// <summary>The span in which a time, once written as Eastern, can be read again.</summary>
    public static long Earliest { get; } = EasternTime.Parse("1970-01-01T00:00").UtcTicks;

    public static long Latest { get; } = EasternTime.Parse("2199-12-31T23:59:59").UtcTicks;

    /// <summary>Whether a time could be the engine's own, or that of one of its sessions or timers.</summary>
    public static bool CanShow(long ticks) =>
        ticks >= Earliest && ticks <= Latest + (2 * TimeSpan.TicksPerDay);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Advance(Market market, long to)
    {
        if (to >= market.Timers.NextDue || to >= market.Day.EndsAt)
        {
            to = Math.Clamp(to, Earliest, Latest);
            CatchUp(market, to);
        }

        market.Now = Math.Max(market.Now, to);
    }

    /// <summary>
    /// Days that no command falls in are skipped whole, so a jump of years costs no more than a night.
    /// </summary>
    private static void CatchUp(Market market, long to)
    {
        if (to >= market.Day.EndsAt)
        {
            Fire(market, through: market.Day.EndsAt - 1);
            TradingDay.Begin(market, EasternTime.DateOf(new DateTimeOffset(to, TimeSpan.Zero)));
            Dissemination.Finish(market);
        }

        Fire(market, through: to);
    }

    private static void Fire(Market market, long through)
    {
        while (market.Timers.NextDue <= through)
        {
            var timer = market.Timers.TakeNext();
            market.Now = timer.Due;
            switch (timer.Kind)
            {
                case TimerKind.PostingPeriod:
                    PostingPeriod.End(market, market.Orders[timer.Subject], timer.Id);
                    break;
                case TimerKind.Opening:
                    OpeningClock.OnTimer(market, market.Registry.Classes[timer.Subject]);
                    break;
                case TimerKind.Imbalance:
                    ImbalanceIndicator.OnTimer(market, market.Registry.Classes[timer.Subject]);
                    break;
                default:
                    TradingDay.Close(market, market.Registry.Classes[timer.Subject]);
                    break;
            }

            Dissemination.Finish(market);
        }
    }
}
