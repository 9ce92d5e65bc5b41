using System.Collections.Frozen;
using NomCloud.Engine.Fix.Messages;
using NomCloud.Matching;

namespace NomCloud.Engine.Fix.Reports;

/// <summary>Where NOM's FIX 1.3g reports a thing otherwise than our own dialect: its codes, and its texts.</summary>
internal static class NomReports
{
    /// <summary>Tag 9882 for a fill at another exchange, by the name that market data gives it.</summary>
    private static readonly FrozenDictionary<string, string> AwayLiquidity = new Dictionary<string, string>
    {
        ["AMEX"] = "E",
        ["ARCA"] = "P",
        ["BOX"] = "B",
        ["CBOE"] = "W",
        ["ISE"] = "S",
        ["PHLX"] = "U",
        ["BATS"] = "Z",
        ["C2"] = "2",
        ["BX"] = "T",
        ["MIAX"] = "Y",
        ["GEMINI"] = "H",
        ["EDGX"] = "D",
        ["MERCURY"] = "3",
        ["PEARL"] = "4",
        ["EMERALD"] = "5",
    }.ToFrozenDictionary(StringComparer.OrdinalIgnoreCase);

    public static MessageBody Execution(MessageBody report, Reason reason)
    {
        report.Set(Tag.AvgPx, "0").Remove(Tag.ExecBroker, Tag.MinQty, Tag.ClearingFirm, Tag.ExecRestatementReason);
        if (report[Tag.LastMkt] is { } exchange && AwayLiquidity.TryGetValue(exchange, out var flag))
        {
            report.Remove(Tag.LastMkt).Set(Tag.LiquidityFlag, flag);
        }

        if (report[Tag.ExecType] != ExecType.Trade)
        {
            report.Set(Tag.LastPx, "0").Set(Tag.Text, CancelText(reason) ?? report[Tag.Text]);
        }

        return report[Tag.ExecType] switch
        {
            // NOM has no restatement.
            ExecType.Restated => report.Set(Tag.ExecType, ExecType.Replaced).Add(Tag.OrigClOrdID, report[Tag.ClOrdID]),
            ExecType.Cancelled when reason == Reason.Expired =>
                report.Set(Tag.ExecType, ExecType.DoneForDay).Set(Tag.OrdStatus, ExecType.DoneForDay),
            _ => report,
        };
    }

    public static MessageBody OrderRefusal(MessageBody report, Rejection rejection)
    {
        var (code, text) = (rejection.Reason, rejection.Tag) switch
        {
            (Reason.UnknownSeries, _) or (_, Tag.Symbol or Tag.SecurityType or Tag.PutOrCall or Tag.StrikePrice
                or Tag.MaturityDate or Tag.MaturityMonthYear or Tag.MaturityDay) => (1, "UNKNOWN SYMBOL"),
            (Reason.MarketClosed, _) => (2, "NOT OPEN FOR TRADING"),
            (Reason.DuplicateId, _) => (6, "DUPLICATE ORDER ID"),
            (Reason.InvalidQuantity, _) or (_, Tag.OrderQty) => (0, "INVALID VOLUME"),
            (Reason.InvalidPrice or Reason.Increment, _) or (_, Tag.Price) => (0, "INVALID LIMIT PRICE"),
            (Reason.OrderPriceProtection, _) =>
                (0, report[Tag.Side] == "1" ? "LIMIT TOO FAR ABOVE ASK" : "LIMIT TOO FAR BELOW BID"),
            (Reason.IocBeforeOpen, _) => (0, "PRE OPEN IOC NOT ALLOWED"),
            (Reason.OpgAfterOpen, _) => (0, "INVALID TIME FOR ACCEPTANCE"),
            (Reason.LimitState, _) => (0, CancelText(Reason.LimitState)),

            // Nothing but the kill switch locks out an order that came over FIX.
            (Reason.ReentryRequired, _) => (0, CancelText(Reason.KillSwitch)),
            (_, Tag.ClearingFirm) => (0, "INVALID CMTA NUMBER"),
            (_, Tag.ClearingAccount) => (0, "MISSING ACCOUNT ID"),
            (Reason.InvalidCommand or Reason.ConflictingTerms, _) => (0, $"FEATURE NOT SUPPORTED: {rejection.Words}"),
            _ => (0, rejection.Text),
        };
        return report.Remove(Tag.MaturityMonthYear, Tag.MaturityDate)
            .Set(Tag.LastPx, "0")
            .Add(Tag.OrdRejReason, code)
            .Add(Tag.Text, text);
    }

    public static MessageBody ChangeRefusal(
        MessageBody report, bool isCancel, Rejection rejection, RecentOrder? original)
    {
        var (code, text) = rejection.Reason switch
        {
            Reason.TooLate when original?.Status == ExecType.Filled => (0, "TARGET FILLED"),
            Reason.TooLate when original?.Status == ExecType.Cancelled => (2, "TARGET CANCELLED"),
            Reason.TooLate => (0, "TOO LATE TO CANCEL"),
            Reason.UnknownOrder => (1, "TARGET NOT FOUND"),
            Reason.OrderRouted => (2, "TARGET NOT OPEN"),
            Reason.SideMismatch => (2, "CANCEL BUY SELL MISMATCH"),
            Reason.SeriesMismatch => (2, isCancel ? "CANCEL SYMBOL MISMATCH" : "DON'T REPLACE SYMBOL"),
            Reason.TermsMismatch when Names("capacity") => (2, "CANCEL ORIGIN MISMATCH"),
            Reason.TermsMismatch when Names("quantity") => (2, "CANCEL VOLUME MISMATCH"),
            Reason.OrderPriceProtection => (2, "REF PRICE OUT OF BOUND"),
            _ => (2, $"BROKER OPTION: {rejection.Words}"),
        };
        return report.Add(Tag.CxlRejReason, code).Add(Tag.Text, text);

        bool Names(string term) => rejection.Cause.Contains(term, StringComparison.Ordinal);
    }

    private static string? CancelText(Reason reason) => reason switch
    {
        Reason.Requested => "CANCELLED BY RECEIVER",
        Reason.AtrLimit => "SUSPEND",
        Reason.OpeningCancelTimer => "OPEN DELAY",
        Reason.PostOnly => "POST ONLY REPRICE",
        Reason.LimitState => "MKT INVALID DURING LULD",
        Reason.KillSwitch => "KILLSWITCH TRIGGERED",
        _ => null,
    };
}
