using System.Globalization;

namespace NomCloud.Files;

/// <summary>
/// Historical Quote, TimeAndSale and Trade records. A header such as #=Quote describes the rows that begin with
/// Quote, wherever they stand. A record or symbol that ends in an ampersand and a letter is one exchange's.
/// </summary>
internal sealed class DxFeed : Layout
{
    // The bits of a TimeAndSale's flags.
    private const int TypeMask = 3;
    private const int CorrectionType = 1;
    private const int CancelType = 2;
    private const int SpreadLeg = 1 << 4;

    private static readonly Column Flags = new("flags");
    private static readonly Column Type = new("type");
    private static readonly Column IsLeg = new("spread_leg", "is_spread_leg");
    private static readonly Column Sequence = new("sequence");
    private static readonly Column EventTime = new("event_time", "", ColumnKind.Date);
    private static readonly Column BidTime = new("bid_time", "", ColumnKind.Date);
    private static readonly Column AskTime = new("ask_time", "", ColumnKind.Date);

    private bool namesRecords;
    private int? bestRank;

    public override string Name => "a dxFeed file";

    public override bool HasSections => namesRecords;

    protected override string[] Signatures => ["event_symbol"];

    protected override (Column, string)[] Headers =>
    [
        (SeriesColumns.Symbol, "option_symbol event_symbol"), (SeriesColumns.Right, ""), (TradeColumns.Side, ""),
        (TradeColumns.Buyer, ""), (TradeColumns.Seller, ""), (TradeColumns.Time, "time event_time"),
        (QuoteColumns.Time, "event_time bid_time"), (QuoteColumns.Bid, "bid_price"), (QuoteColumns.Ask, "ask_price"),
    ];

    // A TimeAndSale has a bid and an ask too, but is no part of the quotes.
    public override bool Matches(IReadOnlySet<string> headers) => base.Matches(headers)
        && (headers.Contains("price") || headers.Contains("bidsize") || headers.Contains("bidtime"))
        && !headers.Contains("marketmaker");

    public override void Begin(Header header) => namesRecords = header.Names[0] is ['#' or '=', ..];

    public override RowRole RoleOf(IRows row) => row[0] is ['#', '=', ..] or ['=', ..] ? RowRole.Header : RowRole.Data;

    public override ReadOnlySpan<char> SectionOf(ReadOnlySpan<char> firstCell) => firstCell.TrimStart("#=");

    public override ReadOnlySpan<char> WiderSectionThan(ReadOnlySpan<char> section) =>
        section is [.. var record, '&', _] ? record : section;

    public override bool MayFollowTheColumns(ReadOnlySpan<char> cell) => cell.StartsWith("EventFlags=");

    public override RowKind KindOfTrade(UserTable row)
    {
        var flags = IsTimeAndSale(row) ? row[Flags].Code() ?? 0 : 0;
        return RankOf(row) > (bestRank ??= BestRank(row)) ? RowKind.Repeat
            : (flags & TypeMask) == CancelType || row[Type].Is("CANCEL") ? RowKind.Cancel
            : (flags & TypeMask) == CorrectionType || row[Type].Is("CORRECTION") ? RowKind.Correction
            : row[TradeColumns.Price].Is("NaN") ? RowKind.NoTrade
            : (flags & SpreadLeg) != 0 || row[IsLeg].Boolean() == true ? RowKind.Leg
            : RowKind.Fill;
    }

    public override RowKind KindOfQuote(UserTable row) =>
        row.Has(TradeColumns.Price) ? RowKind.TradeReport : RowKind.Quote;

    public override FileTime? Time(Cell cell)
    {
        var row = cell.Table;
        if (cell.Column == QuoteColumns.Time)
        {
            return Given(row[EventTime]) ?? new[] { Given(row[BidTime]), Given(row[AskTime]) }.MaxBy(time => time?.At);
        }

        // A trade's Time is in whole seconds, and its Sequence, such as 208:18, begins with the milliseconds.
        var (time, sequence) = (Given(cell) ?? Given(row[EventTime]), row[Sequence].Text() ?? "");
        return time is { Precision.TotalSeconds: 1 } coarse && sequence.Split(':') is [var first, _]
            && int.TryParse(first, CultureInfo.InvariantCulture, out var milliseconds)
            && milliseconds is >= 0 and < 1000
            ? new FileTime(coarse.At.AddMilliseconds(milliseconds), TimeSpan.FromMilliseconds(1))
            : time;
    }

    public override Price? Price(Cell cell) => cell.Is("NaN") ? null : cell.Price();

    public override string? Exchange(Cell cell) => RegionOf(cell.Table);

    private static FileTime? Given(Cell cell) => cell.Is("0") ? null : cell.Time();

    private static bool IsTimeAndSale(UserTable row) => row.Has(TradeColumns.Bid);

    // A trade is in a TimeAndSale and a Trade record, each for all exchanges and for its own. The fullest is read.
    private static int RankOf(UserTable row) => (IsTimeAndSale(row) ? 0 : 2) + (RegionOf(row) is null ? 0 : 1);

    private static int BestRank(UserTable row)
    {
        var best = RankOf(row);
        return best == 0 || row.Any(each => (best = Math.Min(best, RankOf(each))) == 0) ? 0 : best;
    }

    private static string? RegionOf(UserTable row) =>
        row.FirstCell is [.., '&', _] ? row.Pooled(row.FirstCell[^1..])
        : row[SeriesColumns.Symbol].Span is [.., '&', _] symbol ? row.Pooled(symbol[^1..])
        : null;
}
