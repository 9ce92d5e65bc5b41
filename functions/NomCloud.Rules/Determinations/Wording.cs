using System.Globalization;

namespace NomCloud.Rules;

/// <summary>How reasons spell times and quotes. Times are Eastern.</summary>
internal static class Wording
{
    /// <summary>The <see cref="EasternTime.TimeOfDay"/>, with its date unless that is the trade's.</summary>
    public static string When(this Trade trade, DateTimeOffset instant, DateTimeOffset? comparedWith = null) =>
        EasternTime.DateOf(instant) is var day && day == EasternTime.DateOf(trade.At)
            ? EasternTime.TimeOfDay(instant, comparedWith)
            : $"{EasternTime.TimeOfDay(instant, comparedWith)} on {day.ToString("O", CultureInfo.InvariantCulture)}";

    /// <summary>A time of day that somebody chose, with all the digits that they gave.</summary>
    public static string Exactly(DateTimeOffset instant) =>
        EasternTime.Format(instant)["yyyy-MM-ddT".Length..^"-05:00".Length];

    public static string Quote(Price? bid, Price? ask) =>
        $"{bid?.ToString() ?? "no bid"} x {ask?.ToString() ?? "no offer"}";

    // A whole number is many times quicker to write, and every filing names its window.
    public static string Minutes(TimeSpan span) =>
        span.Ticks % TimeSpan.TicksPerMinute == 0 ? $"{span.Ticks / TimeSpan.TicksPerMinute}" : $"{span.TotalMinutes}";

    public static string Number(decimal value) => value.ToString("#,0.####", CultureInfo.InvariantCulture);
}
