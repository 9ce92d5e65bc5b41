using System.Globalization;

namespace NomCloud.Files;

/// <summary>A time as a file gives it, with its Eastern offset.</summary>
/// <param name="Precision">One unit of its last place. The true time may be up to that much later.</param>
internal readonly record struct FileTime(DateTimeOffset At, TimeSpan Precision);

/// <summary>A date with a time of day and perhaps a zone, a spreadsheet's serial number, or Unix time.</summary>
internal static class TimeSpelling
{
    private static readonly DateTime SerialZero = new(1899, 12, 30);

    /// <param name="day">The date of a cell that holds only a time of day.</param>
    public static FileTime Read(Cell cell, DateOnly? day)
    {
        if (Serial(cell.Span) is { TimeOfDay.Ticks: > 0 } serial)
        {
            return new(
                cell.Table.Zones.At(cell.Column, DateOnly.FromDateTime(serial), TimeOnly.FromDateTime(serial)),
                TimeSpan.FromMilliseconds(serial.Millisecond == 0 ? 1000 : 1));
        }

        if (UnixTime(cell.Span) is { } unix)
        {
            cell.Table.Zones.NoteStated();
            return unix;
        }

        if (cell.Span is [_, _, ':', _, _, '.', _])
        {
            throw cell.Fault("has lost its hour, as when a spreadsheet saves a time; use the file as it was exported");
        }

        var text = new Scanner(cell.Span);
        var date = IsTimeOfDay(cell.Span) ? day ?? DayBeside(cell)
            : DateSpelling.Take(ref text, cell) ?? throw NotATime(cell);
        if (text.Rest.IsEmpty)
        {
            throw cell.Fault("has no time of day; ask the broker for the time of each execution");
        }

        var spelledAsFix = cell.Span.Length - text.Rest.Length == 8 && text.Rest is ['-', _, _, ':', ..];
        var (time, precision) = text.Skip("Tt ,;-\u00a0") && TimeOfDay(ref text) is { } found
            ? found
            : throw NotATime(cell);
        return new(
            text.Rest.IsEmpty
                ? cell.Table.Zones.At(cell.Column, date, time, spelledAsFix)
                : InStatedZone(cell, date, time, text.Rest),
            precision);
    }

    /// <summary>A time of day after the date is passed over, as spreadsheets add midnight.</summary>
    public static DateOnly ReadDate(Cell cell)
    {
        var text = new Scanner(cell.Span);
        return Serial(cell.Span) is { } serial ? DateOnly.FromDateTime(serial)
            : DateSpelling.Take(ref text, cell) is { } date
                && text.Rest is [] or ['T' or ' ' or ';' or ',', ..] or ['.', '0'] ? date
            : throw cell.Fault("is not a date such as 2027-01-15");
    }

    public static DateOnly DayBeside(Cell cell) =>
        (cell.Column.Day is { } column && cell.Table.Header.IndexOf(column) != cell.Table.Header.IndexOf(cell.Column)
            ? cell.Table[column].Date()
            : null)
        ?? throw cell.Fault("has no date");

    private static UserFileException NotATime(Cell cell) => cell.Fault("is not a time such as 2026-03-02T10:00:00.250");

    // A spreadsheet makes 93005 of 093005. Five digits that begin otherwise are a date's serial number.
    private static bool IsTimeOfDay(ReadOnlySpan<char> text) => text is [_, ':', ..] or [_, _, ':', ..]
        || (text.Length is 5 or 6 && !text.ContainsAnyExceptInRange('0', '9') && Serial(text) is null);

    private static DateTimeOffset InStatedZone(Cell cell, DateOnly date, TimeOnly time, ReadOnlySpan<char> rest)
    {
        cell.Table.Zones.NoteStated();
        if (Zone.OffsetIn(rest) is { } offset)
        {
            return EasternTime.Of(new DateTimeOffset(date, time, offset));
        }

        var name = rest.Trim("()[]").ToString();
        var zone = Zone.Named(name) ?? throw NotATime(cell);
        if (zone.OffsetNamed(name, date) is not { } named)
        {
            return zone.At(date, time);
        }

        var at = EasternTime.Of(new DateTimeOffset(date, time, named));
        if (at != zone.At(date, time))
        {
            cell.Table.Log.Warn(cell, "is read as it says, though clocks were an hour off that on the day");
        }

        return at;
    }

    private static (TimeOnly Time, TimeSpan Precision)? TimeOfDay(ref Scanner text)
    {
        var (hour, minute, second, ticks, unit) = (0, 0, 0, 0L, TimeSpan.TicksPerSecond);
        if (text.Number(5, 6, out var packed))
        {
            (hour, minute, second) = (packed / 10_000, packed / 100 % 100, packed % 100);
        }
        else if (!text.Number(1, 2, out hour) || !text.OneOf(":") || !text.Number(2, 2, out minute))
        {
            return null;
        }
        else if (!text.OneOf(":"))
        {
            unit = TimeSpan.TicksPerMinute;
        }
        else if (!text.Number(2, 2, out second))
        {
            return null;
        }

        if (unit == TimeSpan.TicksPerSecond && text.OneOf(".,"))
        {
            ticks = text.FractionInTicks(out unit);
        }

        hour = text.Rest.IsEmpty ? hour : OfTwentyFour(hour, ref text);
        return hour < 24 && minute < 60 && second < 60
            ? (new TimeOnly(new TimeOnly(hour, minute, second).Ticks + ticks), new TimeSpan(unit))
            : null;
    }

    private static int OfTwentyFour(int hour, ref Scanner text)
    {
        text.Skip(" \u00a0\u202f");
        var afternoon = text.Word("PM");
        if (afternoon || (!text.Rest.StartsWith("America", StringComparison.OrdinalIgnoreCase) && text.Word("AM")))
        {
            hour = hour is >= 1 and <= 12 ? (hour % 12) + (afternoon ? 12 : 0) : int.MaxValue;
            text.Skip(" ");
        }

        return hour;
    }

    // Days from 1900, for the years 2009 to 2091. A spreadsheet keeps nothing finer than a millisecond.
    private static DateTime? Serial(ReadOnlySpan<char> text) =>
        text is [>= '4' and <= '6', _, _, _, _] or [>= '4' and <= '6', _, _, _, _, '.' or ',', ..]
        && decimal.TryParse(
            text.ToString().Replace(',', '.'),
            NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var days)
            ? SerialZero.AddMilliseconds((double)decimal.Round(days * TimeSpan.MillisecondsPerDay))
            : null;

    // From 2001 to 2033 a count of seconds has ten digits and starts with 1, and each finer unit adds three.
    private static FileTime? UnixTime(ReadOnlySpan<char> text)
    {
        const int secondDigits = 10;
        if (text is not ['1', ..])
        {
            return null;
        }

        var whole = text.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : text.Length;
        if (whole is not (10 or 13 or 16 or 19)
            || !new Scanner(text[..secondDigits]).Number(secondDigits, secondDigits, out var seconds))
        {
            return null;
        }

        var fraction = new Scanner(text[whole..] is ['.' or ',', .. var decimals]
            ? string.Concat(text[secondDigits..whole], decimals)
            : text[secondDigits..]);
        var at = DateTimeOffset.UnixEpoch.AddTicks(
            (seconds * TimeSpan.TicksPerSecond) + fraction.FractionInTicks(out var unit));
        return fraction.Rest.IsEmpty ? new FileTime(EasternTime.Of(at), new TimeSpan(unit)) : null;
    }
}
