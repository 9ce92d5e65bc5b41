using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>Moves the engine's time forward, firing each timer at its own due time on the way.</summary>
internal static class Clock
{
    /// <summary>
    /// All the events of one move are in memory together, and after an outage a large market has missed tens of
    /// millions of imbalance messages. So past this many events, a move gives only the last round of them.
    /// </summary>
    public const int MostEventsInOneMove = 500_000;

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
        var move = new Move(to, market.IsFirstRevision ? long.MaxValue : market.Sequence + MostEventsInOneMove);
        if (to >= market.Day.EndsAt)
        {
            Fire(market, move, through: market.Day.EndsAt - 1);
            TradingDay.Begin(market, EasternTime.DateOf(new DateTimeOffset(to, TimeSpan.Zero)));
            Dissemination.Finish(market);
        }

        Fire(market, move, through: to);
    }

    private static void Fire(Market market, Move move, long through)
    {
        while (market.Timers.NextDue <= through)
        {
            var timer = market.Timers.TakeNext();
            market.Now = timer.Due;
            var optionClass = timer.Kind == TimerKind.PostingPeriod
                ? market.Orders[timer.Subject].Series.Class
                : market.Registry.Classes[timer.Subject];
            market.Saving?.KeepFor(market, timer, optionClass);
            try
            {
                market.BeforeTimer?.Invoke(optionClass.Underlying);
                Fire(market, move, timer, optionClass);
                Dissemination.Finish(market);
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                throw new TimerException(optionClass, timer.Due, error);
            }
        }
    }

    private static void Fire(Market market, Move move, DueTimer timer, OptionClass optionClass)
    {
        switch (timer.Kind)
        {
            case TimerKind.PostingPeriod:
                PostingPeriod.End(market, market.Orders[timer.Subject], timer.Id);
                break;
            case TimerKind.Opening:
                OpeningClock.OnTimer(market, optionClass);
                break;
            case TimerKind.Imbalance:
                ImbalanceIndicator.OnTimer(market, optionClass, market.Sequence > move.LastEvent ? move.To : 0);
                break;
            default:
                TradingDay.Close(market, optionClass);
                break;
        }
    }

    private readonly record struct Move(long To, long LastEvent);
}
