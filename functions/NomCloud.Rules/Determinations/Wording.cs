using System.Globalization;

namespace NomCloud.Rules;

/// <summary>How reasons spell times and quotes. Times are Eastern.</summary>
internal static class Wording
{
    /// <summary>The time of day, with its date unless that is the trade's.</summary>
    public static string When(this Trade trade, DateTimeOffset instant)
    {
        var text = EasternTime.Format(instant).AsSpan();
        var time = text["yyyy-MM-ddT".Length..^"-05:00".Length];
        return EasternTime.DateOf(instant) == EasternTime.DateOf(trade.At)
            ? time.ToString()
            : $"{time} on {text[.."yyyy-MM-dd".Length]}";
    }

    public static string Quote(Price? bid, Price? ask) =>
        $"{bid?.ToString() ?? "no bid"} x {ask?.ToString() ?? "no offer"}";

    public static string Number(decimal value) => value.ToString("#,0.####", CultureInfo.InvariantCulture);
}
