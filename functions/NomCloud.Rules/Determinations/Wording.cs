using System.Globalization;

namespace NomCloud.Rules;

/// <summary>How reasons spell times and quotes. Times are Eastern.</summary>
internal static class Wording
{
    /// <summary>The time of day, with its date unless that is the trade's.</summary>
    public static string When(this Trade trade, DateTimeOffset instant)
    {
        var eastern = EasternTime.Of(instant);
        var form = eastern.Date == EasternTime.Of(trade.At).Date
            ? "HH:mm:ss.FFFFFFF"
            : "HH:mm:ss.FFFFFFF 'on' yyyy-MM-dd";
        return eastern.ToString(form, CultureInfo.InvariantCulture);
    }

    public static string Quote(Price? bid, Price? ask) =>
        $"{bid?.ToString() ?? "no bid"} x {ask?.ToString() ?? "no offer"}";

    public static string Number(decimal value) => value.ToString("#,0.####", CultureInfo.InvariantCulture);
}
