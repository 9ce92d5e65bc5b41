using System.Globalization;
using NodaTime;

namespace NomCloud.Contracts;

/// <summary>The rules' time zone. Its data ships with the program, so a container needs none.</summary>
public static class EasternTime
{
    private const int FirstYear = 1970;
    private const int LastYear = 2199;

    private static readonly DateTimeZone Zone = DateTimeZoneProviders.Tzdb["America/New_York"];
    private static readonly string[] IsoForms =
    [
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd HH:mm:ss.FFFFFFFK", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd HH:mmK",
    ];

    /// <summary>The same instant with the Eastern offset of its day.</summary>
    public static DateTimeOffset Of(DateTimeOffset instant) =>
        instant.ToOffset(Zone.GetUtcOffset(Instant.FromDateTimeOffset(instant)).ToTimeSpan());

    public static DateOnly DateOf(DateTimeOffset instant) => DateOnly.FromDateTime(Of(instant).DateTime);

    /// <summary>
    /// When Eastern clocks show this time. In the hour that repeats, the first; in the one skipped, an hour on.
    /// </summary>
    public static DateTimeOffset At(DateOnly date, TimeOnly time) => date.DayOfWeek == DayOfWeek.Sunday
        ? Zone.AtLeniently(LocalDateTime.FromDateTime(date.ToDateTime(time))).ToDateTimeOffset()
        // The clocks change only on Sundays, so any other day has one offset, which is quicker to look up.
        : new DateTimeOffset(date, time, Of(new DateTimeOffset(date, new TimeOnly(12, 0), TimeSpan.Zero)).Offset);

    /// <summary>ISO 8601 with the Eastern offset, and a fraction only where there is one.</summary>
    public static string Format(DateTimeOffset instant)
    {
        // The round-trip form is several times quicker to write than a custom one.
        Span<char> full = stackalloc char["2026-03-02T09:30:00.0000000-05:00".Length];
        Of(instant).TryFormat(full, out _, "O", CultureInfo.InvariantCulture);
        var offset = full.Length - "-05:00".Length;
        return string.Concat(WithoutEmptyFraction(full[..offset]), full[offset..]);
    }

    /// <summary>
    /// The time of day for a sentence. It is cut to the second, unless it takes more to tell it from the instant that
    /// the sentence compares it with.
    /// </summary>
    public static string TimeOfDay(DateTimeOffset instant, DateTimeOffset? comparedWith = null)
    {
        bool Apart(long unit) => instant.UtcTicks / unit != comparedWith?.UtcTicks / unit;
        var kept = instant == comparedWith || Apart(TimeSpan.TicksPerSecond) ? TimeSpan.TicksPerSecond
            : Apart(TimeSpan.TicksPerMillisecond) ? TimeSpan.TicksPerMillisecond
            : 1;
        Span<char> full = stackalloc char["09:30:00.0000000".Length];
        var time = new TimeOnly(Of(instant).TimeOfDay.Ticks / kept * kept);
        time.TryFormat(full, out _, "O", CultureInfo.InvariantCulture);
        return WithoutEmptyFraction(full).ToString();
    }

    /// <summary><see cref="TimeOfDay"/> with its date: "08:30:00 ET on 2026-03-03".</summary>
    public static string InWords(DateTimeOffset instant, DateTimeOffset? comparedWith = null) =>
        $"{TimeOfDay(instant, comparedWith)} ET on {DateOf(instant).ToString("O", CultureInfo.InvariantCulture)}";

    /// <exception cref="FormatException">The text is not an ISO 8601 time.</exception>
    public static DateTimeOffset Parse(ReadOnlySpan<char> text) => TryParse(text, out var instant)
        ? instant
        : throw new FormatException($"'{text}' is not an ISO 8601 time such as 2026-03-02T09:30:00-05:00");

    /// <summary>Reads ISO 8601 to 100 nanoseconds, from 1970 to 2199. A time without an offset is Eastern.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out DateTimeOffset instant)
    {
        text = WithoutExcessDigits(text.Trim());
        if (!DateTimeOffset.TryParseExact(
            text, IsoForms, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out instant)
            || instant.Year is < FirstYear or > LastYear)
        {
            return false;
        }

        var hasOffset = text["yyyy-MM-dd".Length..].ContainsAny("Zz+-");
        instant = hasOffset
            ? Of(instant)
            : At(DateOnly.FromDateTime(instant.DateTime), TimeOnly.FromDateTime(instant.DateTime));

        // The Eastern year may differ from the year as written, and whatever is read must be readable once stored.
        return instant.Year is >= FirstYear and <= LastYear;
    }

    private static ReadOnlySpan<char> WithoutEmptyFraction(ReadOnlySpan<char> time) => time.TrimEnd('0').TrimEnd('.');

    private static ReadOnlySpan<char> WithoutExcessDigits(ReadOnlySpan<char> text)
    {
        const int keptDigits = 7;
        var fraction = text.IndexOf('.') + 1;
        var digits = text[fraction..].IndexOfAnyExceptInRange('0', '9') is >= 0 and var end
            ? end
            : text.Length - fraction;
        return fraction > 0 && digits > keptDigits
            ? string.Concat(text[..(fraction + keptDigits)], text[(fraction + digits)..])
            : text;
    }
}
