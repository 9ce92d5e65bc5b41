using System.Globalization;

namespace NomCloud.Contracts.Tests;

public sealed class ExchangeCalendarTests
{
    private static readonly ExchangeCalendar Calendar = ExchangeCalendar.Standard;

    [Fact]
    public void Every_weekday_from_2014_to_2028_is_open_closed_or_short_as_published()
    {
        var computed = Enumerable.Range(2014, 15).Select(year => string.Join(' ', Enumerable.Range(0, 366)
            .Select(new DateOnly(year, 1, 1).AddDays)
            .Where(day => day.Year == year && day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday))
            .Where(day => !Calendar.IsTradingDay(day) || ExchangeCalendar.ClosesEarly(day))
            .Select(day => day.ToString("MM-dd", CultureInfo.InvariantCulture)
                + (Calendar.IsTradingDay(day) ? "*" : ""))
            .Prepend($"{year}")));

        Assert.Equal(Fixture.Lines("market-closures.txt"), computed);
    }

    [Theory]
    [InlineData(2038, 4, 23)]   // the latest Easter there can be
    [InlineData(2049, 4, 16)]   // the computus's two exceptions
    [InlineData(2076, 4, 17)]
    public void Good_friday_is_computed(int year, int month, int day) =>
        Assert.False(Calendar.IsTradingDay(new DateOnly(year, month, day)));

    [Fact]
    public void Stepping_passes_weekends_holidays_and_special_closures()
    {
        var calendar = new ExchangeCalendar([new DateOnly(2026, 4, 6)]);

        Assert.Equal(new DateOnly(2026, 4, 7), calendar.NextTradingDay(new DateOnly(2026, 4, 2)));
        Assert.Equal(new DateOnly(2026, 4, 2), calendar.PreviousTradingDay(new DateOnly(2026, 4, 7)));
        Assert.Equal(new DateOnly(2014, 4, 17), calendar.ExpirationDay(OptionSeries.Parse("XYZ140419C00050000")));
    }

    [Theory]
    [InlineData(7, 2, false, "2026-07-02T16:00:00-04:00")]
    [InlineData(7, 2, true, "2026-07-02T16:15:00-04:00")]
    [InlineData(12, 24, false, "2026-12-24T13:00:00-05:00")]
    [InlineData(12, 24, true, "2026-12-24T13:15:00-05:00")]
    public void The_close(int month, int day, bool late, string close) =>
        Assert.Equal(close, EasternTime.Format(ExchangeCalendar.CloseOn(new DateOnly(2026, month, day), late)));
}
