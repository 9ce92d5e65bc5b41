namespace NomCloud.Contracts;

/// <summary>Trading days and hours of the US options markets. Immutable.</summary>
/// <param name="specialClosures">Days closed by announcement, besides those already in the past.</param>
public sealed class ExchangeCalendar(IEnumerable<DateOnly> specialClosures)
{
    // National days of mourning for Presidents Bush and Carter.
    private static readonly DateOnly[] PastSpecialClosures = [new(2018, 12, 5), new(2025, 1, 9)];

    private readonly HashSet<DateOnly> closures = [.. PastSpecialClosures, .. specialClosures];

    public static ExchangeCalendar Standard { get; } = new([]);

    public static DateTimeOffset OpenOn(DateOnly day) => EasternTime.At(day, new TimeOnly(9, 30));

    /// <param name="lateClose">For a class that trades 15 minutes longer, on a half day too.</param>
    public static DateTimeOffset CloseOn(DateOnly day, bool lateClose = false) =>
        EasternTime.At(day, new TimeOnly(ClosesEarly(day) ? 13 : 16, lateClose ? 15 : 0));

    public static bool ClosesEarly(DateOnly day) => day switch
    {
        { Month: 7, Day: 3 } or { Month: 12, Day: 24 } =>
            day.DayOfWeek is >= DayOfWeek.Monday and <= DayOfWeek.Thursday,
        _ => Holidays.IsThanksgiving(day.AddDays(-1)),
    };

    public bool IsTradingDay(DateOnly day) =>
        day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday)
            && !Holidays.Include(day)
            && !closures.Contains(day);

    public DateOnly NextTradingDay(DateOnly day) => Step(day, 1);

    public DateOnly PreviousTradingDay(DateOnly day) => Step(day, -1);

    /// <summary>The last day a series trades. Older symbols name the Saturday after it.</summary>
    public DateOnly ExpirationDay(OptionSeries series) =>
        IsTradingDay(series.Expiration) ? series.Expiration : PreviousTradingDay(series.Expiration);

    private DateOnly Step(DateOnly day, int direction)
    {
        do
        {
            day = day.AddDays(direction);
        }
        while (!IsTradingDay(day));
        return day;
    }
}
