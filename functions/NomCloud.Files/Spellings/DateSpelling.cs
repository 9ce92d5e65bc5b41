using System.Globalization;

namespace NomCloud.Files;

/// <summary>Dates as people write them: 2026-03-02, 20260302, 3/2/26, 02.03.2026, 2-Mar-26, March 2, 2026.</summary>
internal static class DateSpelling
{
    private const int FirstYear = 1970;
    private const int LastYear = 2199;

    private static readonly string[] Months = DateTimeFormatInfo.InvariantInfo.MonthNames[..12];

    /// <summary>Takes the date that the scanner stands at. Null, and the scanner is spent, if there is none.</summary>
    public static DateOnly? Take(ref Scanner text, Cell cell)
    {
        var start = text;
        if (text.Number(8, 8, out var packed) || text.FirstDigits(8, ofRun: 14, out packed))
        {
            return Valid(packed / 10_000, packed / 100 % 100, packed % 100);
        }

        if (text.Number(4, 4, out var year))
        {
            return text.OneOf("-/.") && text.Number(1, 2, out var month)
                && text.OneOf("-/.") && text.Number(1, 2, out var day)
                ? Valid(year, month, day)
                : null;
        }

        if (TwoNumbers(ref text, "/-", out var first, out var second) && Year(ref text, out year))
        {
            var monthFirst = first == second
                || cell.Table.Conventions.OrderFor(cell, OrderShownBy(first, second)) == DateOrder.MonthFirst;
            return monthFirst ? Valid(year, first, second) : Valid(year, second, first);
        }

        text = start;
        if (TwoNumbers(ref text, ".", out first, out second) && Year(ref text, out year))
        {
            return cell.Table.File.DateOrder == DateOrder.MonthFirst
                ? Valid(year, first, second)
                : Valid(year, second, first);
        }

        text = start;
        return WithMonthName(ref text);
    }

    public static DateOrder? OrderShownBy(ReadOnlySpan<char> date)
    {
        var text = new Scanner(date);
        return TwoNumbers(ref text, "/-", out var first, out var second) ? OrderShownBy(first, second) : null;
    }

    private static DateOrder? OrderShownBy(int first, int second) =>
        first > 12 ? DateOrder.DayFirst : second > 12 ? DateOrder.MonthFirst : null;

    private static bool TwoNumbers(ref Scanner text, string separators, out int first, out int second)
    {
        second = 0;
        return text.Number(1, 2, out first) && text.OneOf(separators)
            && text.Number(1, 2, out second) && text.OneOf(separators);
    }

    /// <summary>From 1, by the first three letters of the name. Zero if there is no such month.</summary>
    public static int MonthNamed(string name) =>
        1 + Array.FindIndex(Months, month => month.StartsWith(name[..3], StringComparison.OrdinalIgnoreCase));

    private static DateOnly? WithMonthName(ref Scanner text)
    {
        const string between = " -/,.";
        var dayFirst = text.Number(1, 2, out var day) && text.Skip(between);
        for (var month = 1; month <= Months.Length; month++)
        {
            if (text.Word(Months[month - 1]) || text.Word(Months[month - 1].AsSpan(0, 3)))
            {
                return text.Skip(between) && (dayFirst || (text.Number(1, 2, out day) && text.Skip(between)))
                    && Year(ref text, out var year)
                    ? Valid(year, month, day)
                    : null;
            }
        }

        return null;
    }

    private static bool Year(ref Scanner text, out int year)
    {
        var found = text.Number(4, 4, out year) || text.Number(2, 2, out year);
        year += year < 100 ? 2000 : 0;
        return found;
    }

    public static DateOnly? Valid(int year, int month, int day) =>
        year is >= FirstYear and <= LastYear && month is >= 1 and <= 12
            && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;
}
