namespace NomCloud.Files;

/// <summary>
/// OPRA as CSV, in the trades, tbbo, tcbbo, mbp-1, cmbp-1, bbo and cbbo schemas. A consolidated schema names the
/// publisher of each side. In the others a row's bid and offer are those of its own publisher.
/// </summary>
internal sealed class Databento : Layout
{
    // No price in dollars is as high, and none in billionths is as low.
    private const long LeastInBillionths = 1_000_000;
    private const long Undefined = 9_000_000_000_000_000_000;
    private const int ConsolidatedPublisher = 30;
    private const int StatisticsRecord = 24;

    private static readonly RowKind QuoteUpdate = new("quotes among the trades");

    private static readonly Column Action = new("action");
    private static readonly Column RecordType = new("rtype");
    private static readonly Column Received = new("ts_recv", "", ColumnKind.Date);
    private static readonly Column Publisher = new("publisher_id");
    private static readonly Column BidPublisher = new("bid_pb_00");

    private bool? hasOnlyTrades;

    public override string Name => "a Databento file";

    public override Zone Zone => Zone.Utc;

    protected override string[] Signatures => ["ts_event publisher_id", "ts_event bid_px_00", "ts_recv bid_px_00"];

    protected override (Column, string)[] Headers =>
    [
        (TradeColumns.Time, "ts_event ts_recv"), (TradeColumns.Bid, "bid_px_00"), (TradeColumns.Ask, "ask_px_00"),
        (TradeColumns.Side, ""), (SeriesColumns.Symbol, "symbol raw_symbol"),
        (QuoteColumns.Time, "ts_event ts_recv"), (QuoteColumns.Bid, "bid_px_00"), (QuoteColumns.Ask, "ask_px_00"),
        (QuoteColumns.Exchange, "publisher_id"),
    ];

    public override string? HowToExport(Column column) =>
        column == SeriesColumns.Symbol ? "ask Databento for the file with map_symbols=true" : null;

    public override RowKind KindOfTrade(UserTable row)
    {
        if (row[RecordType].Code() == StatisticsRecord)
        {
            return RowKind.Total;
        }

        if (IsInterval(row) || (row.Has(Action) && !row[Action].Is("T")))
        {
            return QuoteUpdate;
        }

        if (row.Has(TradeColumns.Bid) && !IsConsolidated(row))
        {
            row.Log.Warn("the bid and ask beside each trade are one exchange's, and stand in for the NBBO where no "
                + "quote is on file; the tcbbo schema has the NBBO");
        }

        return RowKind.Fill;
    }

    public override RowKind KindOfQuote(UserTable row) =>
        IsInterval(row) ? RowKind.Snapshot
        : !IsTrade(row) ? RowKind.Quote
        : (hasOnlyTrades ??= !row.Any(each => !IsTrade(each))) ? RowKind.Snapshot
        : RowKind.TradeReport;

    // An interval's row is the market at its end, ts_recv. A trade's row has the market just before the trade.
    public override FileTime? Time(Cell cell) =>
        IsInterval(cell.Table) && cell.Table.Has(Received) ? cell.Table[Received].Time()
        : hasOnlyTrades == true && cell.Time() is { } time ? time with { At = time.At.AddTicks(-1) }
        : cell.Time();

    public override Price? Price(Cell cell) => cell.Number() switch
    {
        null or >= Undefined => null,
        >= LeastInBillionths and var billionths => cell.PriceOf(billionths / 1_000_000_000),
        { } dollars => cell.PriceOf(dollars),
    };

    public override string? Exchange(Cell cell) => IsConsolidated(cell.Table) ? null : cell.Name();

    private static bool IsTrade(UserTable row) => row[Action].Is("T") || row[RecordType].Code() == 194;

    // The cbbo and bbo schemas, by the second and by the minute.
    private static bool IsInterval(UserTable row) => row[RecordType].Code() is 192 or 193 or 195 or 196;

    private static bool IsConsolidated(UserTable row) =>
        row.Has(BidPublisher) || row[Publisher].Code() is null or ConsolidatedPublisher;
}
