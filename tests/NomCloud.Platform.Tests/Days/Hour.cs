namespace NomCloud.Platform.Tests.Days;

/// <summary>The times of a day at which anything happens. Some deadline lies between each and the next.</summary>
internal enum Hour
{
    Morning,

    /// <summary>Too late for a non-Customer's Obvious Error filing on the morning's trades.</summary>
    Later,

    /// <summary>Too late to appeal what had been notified by <see cref="Later"/>.</summary>
    Midday,
    NextMorning,

    /// <summary>Too late for a Catastrophic Error filing, or for an agreement.</summary>
    PastCutoff,
}

internal static class Hours
{
    public static DateTimeOffset On(this Hour hour, DateOnly day) => hour switch
    {
        Hour.Morning => EasternTime.At(day, new TimeOnly(10, 0)),
        Hour.Later => EasternTime.At(day, new TimeOnly(10, 20)),
        Hour.Midday => EasternTime.At(day, new TimeOnly(11, 30)),
        Hour.NextMorning => EasternTime.At(ExchangeCalendar.Standard.NextTradingDay(day), new TimeOnly(8, 10)),
        _ => EasternTime.At(ExchangeCalendar.Standard.NextTradingDay(day), new TimeOnly(8, 45)),
    };

    /// <summary>Post-trade is down from the end of this hour to the next.</summary>
    public static bool EndsInOutage(this Hour hour) => hour is Hour.Morning or Hour.Later or Hour.NextMorning;
}
