namespace NomCloud.Matching;

/// <summary>The commands that set up classes, series and participants.</summary>
internal static class Administration
{
    private const int LargestMultiplier = 100_000;

    public static Refusal SetClass(Market market, SetClass change)
    {
        if (!UnderlyingSymbol.IsValid(change.Underlying))
        {
            return Refusal.Setting($"An underlying is {UnderlyingSymbol.Form}.");
        }

        if (change.Underlying == ClosureDeclared.Session && !market.IsFirstRevision)
        {
            return Refusal.Setting($"{ClosureDeclared.Session} is kept for the exchange's own messages.");
        }

        var optionClass = market.Registry.FindClass(change.Underlying);
        var settings = (optionClass?.Settings ?? ClassSettings.Default).With(change);
        if (settings.Fault() is { } fault)
        {
            return Refusal.Setting(fault);
        }

        market.Applied(change);
        var isNew = optionClass is null;
        optionClass ??= market.Registry.AddClass(change.Underlying);
        optionClass.Settings = settings;
        if (isNew || optionClass.InSession)
        {
            TradingDay.ScheduleClose(market, optionClass);
        }

        if (isNew)
        {
            Halts.JoinMarketHalts(market, optionClass);
            market.Size.Add(StateSize.OfHalts(optionClass));
        }

        optionClass.NextIndicatorAt = 0;
        ImbalanceIndicator.Schedule(market, optionClass);
        OpeningClock.Start(market, optionClass);
        return Refusal.None;
    }

    public static Refusal List(Market market, ListSeries listed)
    {
        var series = market.Registry.FindSeries(listed.Series);
        var optionClass = listed.Underlying is null && series is not null
            ? series.Class
            : market.Registry.FindClass(listed.Underlying ?? listed.Series.Root);
        if (optionClass is null)
        {
            return Reason.UnknownUnderlying;
        }

        if (Fault(market, listed, series, optionClass) is { } fault)
        {
            return Refusal.Setting(fault);
        }

        market.Applied(listed);
        var listing = new Listing(listed.Series, optionClass.Underlying, listed.Multiplier, listed.SinglyListed);
        if (series is null)
        {
            series = market.Registry.AddSeries(listing, optionClass);
            series.CancelTimerIsOver = CancelTimer.HasConcluded(market, series);
        }

        series.Listing = listing;
        series.PreviousClose = listed.PreviousClose ?? series.PreviousClose;
        market.Reconsider(series);
        return Refusal.None;
    }

    public static Refusal Register(Market market, RegisterParticipant registration)
    {
        var fault = registration switch
        {
            { SelfTradeLevel: SelfTradeLevel.Account, Account: null } =>
                "A selfTradeLevel of account needs an account.",
            { SelfTradeLevel: SelfTradeLevel.Firm, Firm: null } => "A selfTradeLevel of firm needs a firm.",
            { NotifyClearingFirm: true, ClearingFirm: null } => "notifyClearingFirm needs a clearingFirm.",
            _ => null,
        };
        if (fault is not null)
        {
            return Refusal.Setting(fault);
        }

        market.Applied(registration);
        var participant = market.Registry.ParticipantNamed(registration.Participant);
        participant.Registration = registration;
        AntiInternalization.Recheck(market, participant);
        return Refusal.None;
    }

    private static string? Fault(Market market, ListSeries listed, Series? series, OptionClass optionClass) =>
        listed switch
        {
            { Multiplier: < 1 or > LargestMultiplier } => "multiplier is from 1 to 100,000.",
            _ when series is not null && series.Class != optionClass =>
                $"The series is listed on {series.Class.Underlying}.",
            _ when market.Day.Calendar.ExpirationDay(listed.Series) < market.Day.Date => "The series has expired.",
            _ => null,
        };
}
