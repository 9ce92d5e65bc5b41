using static System.DayOfWeek;

namespace NomCloud.Contracts;

/// <summary>The markets' regular holidays, on the weekdays when they are observed.</summary>
internal static class Holidays
{
    public static bool Include(DateOnly day) =>
        Observes(day, month: 1, date: 1)                            // New Year's Day
        || IsNth(day, 3, Monday, month: 1)                          // Martin Luther King, Jr. Day
        || IsNth(day, 3, Monday, month: 2)                          // Washington's Birthday
        || day == Easter(day.Year).AddDays(-2)                      // Good Friday
        || day is { Month: 5, Day: > 24, DayOfWeek: Monday }        // Memorial Day
        || (day.Year >= 2022 && Observes(day, month: 6, date: 19))  // Juneteenth
        || Observes(day, month: 7, date: 4)                         // Independence Day
        || IsNth(day, 1, Monday, month: 9)                          // Labor Day
        || IsThanksgiving(day)
        || Observes(day, month: 12, date: 25);                      // Christmas

    public static bool IsThanksgiving(DateOnly day) => IsNth(day, 4, Thursday, month: 11);

    private static bool IsNth(DateOnly day, int nth, DayOfWeek weekday, int month) =>
        day.Month == month && day.DayOfWeek == weekday && (day.Day + 6) / 7 == nth;

    // Looking only in the day's own year keeps December 31 open when New Year's Day is a Saturday.
    private static bool Observes(DateOnly day, int month, int date)
    {
        var holiday = new DateOnly(day.Year, month, date);
        return day == holiday.AddDays(holiday.DayOfWeek switch { Saturday => -1, Sunday => 1, _ => 0 });
    }

    // The Gregorian computus: the first Sunday after the paschal full moon.
    private static DateOnly Easter(int year)
    {
        var golden = year % 19;
        var century = year / 100;
        var daysToFullMoon = (century - (century / 4) - (((8 * century) + 13) / 25) + (19 * golden) + 15) % 30;
        if (daysToFullMoon == 29 || (daysToFullMoon == 28 && golden > 10))
        {
            daysToFullMoon--;
        }

        var fullMoon = new DateOnly(year, 3, 21).AddDays(daysToFullMoon);
        return fullMoon.AddDays(7 - (int)fullMoon.DayOfWeek);
    }
}
