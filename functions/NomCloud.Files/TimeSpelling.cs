using System.Globalization;

namespace NomCloud.Files;

/// <summary>A date with a time of day and perhaps a zone, a spreadsheet's serial number, or Unix time.</summary>
internal static class TimeSpelling
{
    private static readonly DateTime SerialZero = new(1899, 12, 30);

    /// <param name="day">The date of a cell that holds only a time of day.</param>
    public static DateTimeOffset Read(Cell cell, DateOnly? day)
    {
        if (Serial(cell.Span) is { TimeOfDay.Ticks: > 0 } serial)
        {
            return InDefaultZone(cell, DateOnly.FromDateTime(serial), TimeOnly.FromDateTime(serial));
        }

        if (UnixTime(cell.Span) is { } instant)
        {
            return EasternTime.Of(instant);
        }

        var text = new Scanner(cell.Span);
        var date = cell.Span is [_, ':', ..] or [_, _, ':', ..]
            ? day ?? throw cell.Fault("has no date")
            : DateSpelling.Take(ref text, cell) ?? throw NotATime(cell);
        if (text.Rest.IsEmpty)
        {
            throw cell.Fault("has no time of day");
        }

        var time = text.Skip("Tt ,\u00a0") && TimeOfDay(ref text) is { } found ? found : throw NotATime(cell);
        return text.Rest.IsEmpty ? InDefaultZone(cell, date, time)
            : text.Rest.Equals("ET", StringComparison.OrdinalIgnoreCase) ? EasternTime.At(date, time)
            : EasternTime.Of(new DateTimeOffset(date, time, Offset(text) ?? throw NotATime(cell)));
    }

    /// <summary>A time of day after the date is passed over, as spreadsheets add midnight.</summary>
    public static DateOnly ReadDate(Cell cell)
    {
        var text = new Scanner(cell.Span);
        return Serial(cell.Span) is { } serial ? DateOnly.FromDateTime(serial)
            : DateSpelling.Take(ref text, cell) is { } date && text.Rest is [] or ['T' or ' ', ..] ? date
            : throw cell.Fault("is not a date such as 2027-01-15");
    }

    private static UserFileException NotATime(Cell cell) => cell.Fault("is not a time such as 2026-03-02T10:00:00.250");

    private static DateTimeOffset InDefaultZone(Cell cell, DateOnly date, TimeOnly time) =>
        cell.Header.Contains("UTC", StringComparison.OrdinalIgnoreCase)
            ? EasternTime.Of(new DateTimeOffset(date, time, TimeSpan.Zero))
            : EasternTime.At(date, time);

    private static TimeOnly? TimeOfDay(ref Scanner text)
    {
        if (!text.Number(1, 2, out var hour) || !text.OneOf(":") || !text.Number(2, 2, out var minute))
        {
            return null;
        }

        var (second, ticks) = (0, 0L);
        if (text.OneOf(":"))
        {
            second = text.Number(2, 2, out var given) ? given : int.MaxValue;
            ticks = text.OneOf(".,") ? text.FractionInTicks() : 0;
        }

        text.Skip(" \u00a0\u202f");
        var afternoon = text.Word("PM");
        if (afternoon || text.Word("AM"))
        {
            hour = hour is >= 1 and <= 12 ? (hour % 12) + (afternoon ? 12 : 0) : int.MaxValue;
            text.Skip(" ");
        }

        return hour < 24 && minute < 60 && second < 60
            ? new TimeOnly(hour, minute, second).Add(new TimeSpan(ticks))
            : null;
    }

    private static TimeSpan? Offset(Scanner text)
    {
        var (hours, minutes, sign) = (0, 0, 1);
        if (text.Rest is ['+' or '-', ..])
        {
            sign = text.Rest[0] == '-' ? -1 : 1;
            text.OneOf("+-");
            if (text.Number(4, 4, out var packed))
            {
                (hours, minutes) = Math.DivRem(packed, 100);
            }
            else if (!text.Number(2, 2, out hours) || (text.OneOf(":") && !text.Number(2, 2, out minutes)))
            {
                return null;
            }
        }
        else
        {
            hours = text.Word("Z") || text.Word("UTC") || text.Word("GMT") ? 0
                : text.Word("EST") ? -5
                : text.Word("EDT") ? -4
                : int.MaxValue;
        }

        return text.Rest.IsEmpty && minutes < 60 && (hours * 60L) + minutes <= 14 * 60
            ? TimeSpan.FromMinutes(sign * ((hours * 60) + minutes))
            : null;
    }

    // Days from 1900, for the years 2009 to 2091. A spreadsheet keeps nothing finer than a millisecond.
    private static DateTime? Serial(ReadOnlySpan<char> text) =>
        text is [>= '4' and <= '6', _, _, _, _] or [>= '4' and <= '6', _, _, _, _, '.' or ',', ..]
        && Digits(text) is { } days
            ? SerialZero.AddMilliseconds((double)decimal.Round(days * TimeSpan.MillisecondsPerDay))
            : null;

    // From 2001 to 2033 a count of seconds has ten digits and starts with 1, and each finer unit adds three.
    private static DateTimeOffset? UnixTime(ReadOnlySpan<char> text)
    {
        var whole = text.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : text.Length;
        decimal? ticksPerUnit = whole switch { 10 => 10_000_000, 13 => 10_000, 16 => 10, 19 => 0.01m, _ => null };
        return ticksPerUnit is not null && text[0] == '1' && Digits(text) is { } units
            ? DateTimeOffset.UnixEpoch.AddTicks((long)(units * ticksPerUnit))
            : null;
    }

    private static decimal? Digits(ReadOnlySpan<char> text) => decimal.TryParse(
        text.ToString().Replace(',', '.'), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)
        ? number
        : null;
}
