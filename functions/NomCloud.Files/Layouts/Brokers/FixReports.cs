using static NomCloud.Files.TradeColumns;

namespace NomCloud.Files;

/// <summary>
/// Execution reports and trade capture reports of FIX 4.2 and later: a log or a drop copy, or a table that has the
/// fields' names for headers.
/// </summary>
internal sealed class FixReports : Layout
{
    private static readonly RowKind OtherMessage = new("messages that report no fill");

    private static readonly Column MsgType = new("msg_type");
    private static readonly Column ExecType = new("exec_type");
    private static readonly Column ExecTransType = new("exec_trans_type");
    private static readonly Column ReportTransType = new("trade_report_trans_type");
    private static readonly Column ReportType = new("trade_report_type");
    private static readonly Column Currency = new("currency");
    private static readonly Column LegType = new("multi_leg_reporting_type");
    private static readonly Column MonthYear = new("maturity_month_year");
    private static readonly Column MaturityDay = new("maturity_day");
    private static readonly Column SendingTime = new("sending_time", "", ColumnKind.Date);
    private static readonly Column CustomerOrFirm = new("customer_or_firm");
    private static readonly Column CheckSum = new("check_sum");

    private static readonly Keywords<Report> ExecTypes = new(
        (Report.Fill, "F 1 2 trade fill filled partialFill partial partiallyFilled"),
        (Report.Cancel, "H tradeCancel bust"),
        (Report.Correction, "G tradeCorrect"));

    private static readonly Keywords<Report> TransTypes =
        new((Report.Cancel, "1 cancel"), (Report.Correction, "2 correct replace"), (Report.Status, "3 status"));

    // Reverse and Back Out undo a trade as Cancel does.
    private static readonly Keywords<Report> ReportTransTypes =
        new((Report.Cancel, "1 4 5 cancel reverse"), (Report.Correction, "2 replace"), (Report.Status, "3 release"));

    // Trade Report Cancel and Trade Break; No/Was; Decline.
    private static readonly Keywords<Report> ReportTypes =
        new((Report.Cancel, "6 7"), (Report.Correction, "5"), (Report.Status, "3"));

    // In a trade capture report it is the trade that is New, Canceled or Replaced, and not an order.
    private static readonly Keywords<Report> CaptureExecTypes =
        new((Report.Fill, "0"), (Report.Cancel, "4"), (Report.Correction, "5"));

    private bool? hasLegs;
    private bool hasCheckSums;
    private bool isInUtc;

    private enum Report : byte
    {
        Fill,
        Cancel,
        Correction,
        Status,
    }

    public override string Name => "FIX reports";

    public override Zone? Zone => isInUtc ? Zone.Utc : null;

    public override bool RepeatsFills => true;

    protected override string[] Signatures => ["exec_type last_px", "exec_trans_type last_px"];

    protected override (Column, string)[] Headers =>
    [
        (Id, "exec_id trade_id"), (OriginalId, "exec_ref_id"), (Limit, "price limit_price"), (Status, ""),
        (TradeColumns.Capacity, "rule80a capacity customer_or_firm"),
        (SeriesColumns.Expiration, "maturity_date maturity_month_year expiration expiration_date expiry"),
    ];

    public override void Begin(Header header) => isInUtc = header.IndexOf(CheckSum) >= 0;

    public override RowKind KindOfTrade(UserTable row)
    {
        var isCapture = row[MsgType].Is("AE");
        if (!(isCapture || row[MsgType].Is("8") || row[MsgType].Is("ExecutionReport") || !row.Has(MsgType)))
        {
            return OtherMessage;
        }

        // A log that is still being written may end in the middle of a price.
        hasCheckSums |= !row[CheckSum].IsEmpty;
        if (hasCheckSums && row[CheckSum].IsEmpty)
        {
            throw row.Fault(row.HeaderOf(CheckSum), "the message is cut short");
        }

        var stated = !isCapture ? TransTypes.Find(row[ExecTransType].Span)
            : ReportTransTypes.Find(row[ReportTransType].Span) ?? ReportTypes.Find(row[ReportType].Span)
                ?? CaptureExecTypes.Find(row[ExecType].Span);
        return (stated ?? (row[ExecType].IsEmpty ? Report.Fill : ExecTypes.Find(row[ExecType].Span))) switch
        {
            not (null or Report.Status) when !row[Currency].IsEmpty && !row[Currency].Is("USD") =>
                RowKind.OtherInstrument,
            Report.Cancel => RowKind.Cancel,
            Report.Correction => RowKind.Correction,
            Report.Fill when row[LegType].Is("3") => WholeComplexOrder(row),
            Report.Fill when !row[Quantity].IsEmpty || !row[ExecType].IsEmpty =>
                row[LegType].Is("2") ? RowKind.Leg : RowKind.Fill,
            _ => OtherMessage,
        };
    }

    public override FileTime? Time(Cell cell)
    {
        if (!cell.IsEmpty || cell.Table[SendingTime].IsEmpty)
        {
            return cell.Time();
        }

        cell.Table.Log.Warn("some reports have no TransactTime, so their SendingTime stands in, which may be later");
        return cell.Table[SendingTime].Time();
    }

    public override DateOnly? Expiration(Cell cell)
    {
        var month = cell.IsEmpty ? cell.Table[MonthYear] : cell;
        return month.Span.Length == "yyyyMM".Length && month.WholeNumber(200_001, 209_912) is { } packed
            ? DateSpelling.Valid(packed / 100, packed % 100, cell.Table[MaturityDay].WholeNumber(1, 31) ?? 0)
                ?? throw month.Fault("is not a month with its day in MaturityDay (205)")
            : month.Date();
    }

    public override OptionRight? Right(Cell cell) =>
        cell.Span is "0" or "0.0" ? OptionRight.Put : cell.Span is "1" or "1.0" ? OptionRight.Call : base.Right(cell);

    public override Capacity? Capacity(Cell cell) =>
        cell.Span is [>= 'A', ..] || cell.Table[CustomerOrFirm].IsEmpty ? base.Capacity(cell)
        : CustomerOrFirmMeans(cell.Table[CustomerOrFirm].Span);

    /// <summary>0 is a Customer. Exchanges differ on the other values, but none of them is one.</summary>
    public static Capacity CustomerOrFirmMeans(ReadOnlySpan<char> value) =>
        value is "0" ? Contracts.Capacity.Customer : Contracts.Capacity.BrokerDealer;

    private RowKind WholeComplexOrder(UserTable row)
    {
        if (!(hasLegs ??= row.Any(each => each[LegType].Is("2"))))
        {
            row.Log.Warn("complex orders are reported only as a whole, so they are not reviewed; ask for a report of "
                + "each leg (442=2)");
        }

        return RowKind.Total;
    }
}
