namespace NomCloud.Files;

/// <summary>
/// An index's options have two roots: its own name for the monthly ones, which settle in the morning, and another for
/// the rest. Quotes go by the root, and some brokers give only the index.
/// </summary>
internal static class IndexRoots
{
    public static string Of(string underlying, DateOnly expiration, ReadingLog log)
    {
        if (underlying switch { "SPX" => "SPXW", "NDX" => "NDXP", "RUT" => "RUTW", _ => null } is not { } other)
        {
            return underlying;
        }

        var isMonthly = IsMonthly(expiration);
        log.Warn(isMonthly
            ? $"{underlying} options of a monthly expiration are read as {underlying}, though they may be {other}; "
                + $"if they are, write {other} in the file"
            : $"{underlying} options of no monthly expiration are read as {other}, which is their root");
        return isMonthly ? underlying : other;
    }

    // The third Friday, or the day before if that is a holiday. Until 2015 it was the Saturday after.
    private static bool IsMonthly(DateOnly day) => IsThirdFriday(day) || IsThirdFriday(day.AddDays(-1))
        || (IsThirdFriday(day.AddDays(1)) && !ExchangeCalendar.Standard.IsTradingDay(day.AddDays(1)));

    private static bool IsThirdFriday(DateOnly day) => day is { DayOfWeek: DayOfWeek.Friday, Day: >= 15 and <= 21 };
}
