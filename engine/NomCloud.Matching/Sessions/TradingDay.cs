namespace NomCloud.Matching;

/// <summary>
/// The day's cycle on the exchange calendar. Orders are taken from midnight Eastern until the class closes.
/// </summary>
internal sealed class TradingDay
{
    private readonly SortedSet<DateOnly> specialClosures = [];

    public ExchangeCalendar Calendar { get; private set; } = ExchangeCalendar.Standard;

    public IReadOnlyCollection<DateOnly> SpecialClosures => specialClosures;

    /// <summary>How many closures post-trade has been sent.</summary>
    public long ClosureMessages { get; set; }

    public DateOnly Date { get; private set; }

    /// <summary>9:30, in UTC ticks.</summary>
    public long OpensAt { get; private set; }

    /// <summary>The next midnight, or zero before the first command.</summary>
    public long EndsAt { get; private set; }

    public static void Begin(Market market, DateOnly date)
    {
        market.Saving?.KeepAll();
        var midnight = market.Day.EndsAt;
        market.Day.MoveTo(date);
        market.Now = Math.Max(market.Now, Midnight(date));
        market.Timers.Clear();
        foreach (var routeId in market.Routes.Keys.ToList())
        {
            // A route is immediate-or-cancel, so one that is unanswered overnight did not fill.
            Routing.Return(market, new ReturnRoute(routeId));
        }

        foreach (var optionClass in market.Registry.Classes)
        {
            try
            {
                Begin(market, optionClass);
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                throw new TimerException(optionClass, midnight, error);
            }
        }

        market.OrderSizes.Clear();
        market.Registry.Participants.ForEach(participant => participant.BeginDay(market.OrderSizes));
        Corrections.ForgetOld(market);
        market.Size.Recount(market);
    }

    /// <summary>A change of the closing time that would put it in the past waits for the next day.</summary>
    public static void ScheduleClose(Market market, OptionClass optionClass)
    {
        var closesAt = ExchangeCalendar.CloseOn(market.Day.Date, optionClass.Settings.LateClose).UtcTicks;
        if (closesAt > market.Now
            && closesAt != optionClass.ClosesAt
            && market.Day.Calendar.IsTradingDay(market.Day.Date))
        {
            (optionClass.InSession, optionClass.ClosesAt) = (true, closesAt);
            market.Timers.Add(closesAt, TimerKind.Close, optionClass.Index);
        }
    }

    public static void Close(Market market, OptionClass optionClass)
    {
        if (!optionClass.InSession || optionClass.ClosesAt != market.Now)
        {
            return;
        }

        optionClass.InSession = false;
        var nextDay = market.Day.Calendar.NextTradingDay(market.Day.Date);
        market.Emit(EventKind.Closed).Underlying = optionClass.Underlying;
        foreach (var series in optionClass.Series)
        {
            Expire(market, series, keepGtc: !ExpiresBefore(series, nextDay));
            EligibleInterest.Suspend(market, series);
        }

        foreach (var order in market.Routes.Values.Select(route => route.Order))
        {
            if (order.Series.Class == optionClass && order.Terms.TimeInForce != TimeInForce.Gtc)
            {
                Lifecycle.Cancel(market, order, Reason.Expired);
            }
        }
    }

    public void Add(DateOnly specialClosure)
    {
        specialClosures.Add(specialClosure);
        Calendar = new ExchangeCalendar(specialClosures);
    }

    public void MoveTo(DateOnly date) =>
        (Date, OpensAt, EndsAt) = (date, ExchangeCalendar.OpenOn(date).UtcTicks, Midnight(date.AddDays(1)));

    private static long Midnight(DateOnly date) => EasternTime.At(date, TimeOnly.MinValue).UtcTicks;

    private static void Begin(Market market, OptionClass optionClass)
    {
        (optionClass.UnderlyingOpenedAt, optionClass.NextIndicatorAt, optionClass.TradesToday) = (0, 0, 0);
        optionClass.LimitState = LimitState.Normal;
        optionClass.Watched.Clear();
        var firstDay = market.Day.Calendar.NextTradingDay(market.Day.Date.AddDays(-1));
        ScheduleClose(market, optionClass);
        foreach (var series in optionClass.Series)
        {
            AwayQuotes.WithdrawAll(market, series);
            (series.PreviousClose, series.LastExecution) = (series.LastPrice, Price.Zero);
            (series.IsWatched, series.CancelTimerIsOver, series.ResumedAt) = (false, false, 0);
            (series.Indication, series.Opening) = (null, null);
            if (HasExpired(series))
            {
                Expire(market, series, keepGtc: false);
                market.Emit(EventKind.Delisted, series);
            }
            else if (!series.Book.IsEmpty)
            {
                market.Reconsider(series);
            }
        }

        Halts.ForgetOld(market, optionClass, HasExpired);
        market.Registry.RemoveSeries(optionClass, HasExpired);

        bool HasExpired(Series series) => ExpiresBefore(series, firstDay);
    }

    private static void Expire(Market market, Series series, bool keepGtc)
    {
        using var loan = market.Scratch.Borrow(out var orders);
        series.Book.CopyTo(orders);
        orders.Sort(Scratch.ByReceipt);
        foreach (var order in orders)
        {
            if (order.IsQuote)
            {
                Lifecycle.End(market, order);
            }
            else if (!keepGtc || order.Terms.TimeInForce != TimeInForce.Gtc)
            {
                Lifecycle.Cancel(market, order, Reason.Expired);
            }
        }
    }

    /// <summary>A symbol may name a Saturday or a holiday, and then last trades on the trading day before it.</summary>
    private static bool ExpiresBefore(Series series, DateOnly tradingDay) =>
        series.Listing.Key.Expiration < tradingDay.DayNumber;
}
