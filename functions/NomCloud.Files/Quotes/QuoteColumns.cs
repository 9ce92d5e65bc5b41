using static NomCloud.Files.ColumnKind;

namespace NomCloud.Files;

/// <summary>The columns of a quotes file, with the other headers that each goes by.</summary>
internal static class QuoteColumns
{
    public static readonly Column Day = new("date", "quote_date", Date);

    public static readonly Column Time = new(
        "time", "quote_time quote_timestamp quote_datetime timestamp datetime ts transact_time sending_time date", Date)
    { Required = true, Day = Day };

    public static readonly Column Bid =
        new("bid", "bid_price bid_px best_bid nbb nbbo_bid", Number) { Required = true };

    public static readonly Column Ask = new(
        "ask", "ask_price ask_px best_ask nbo nbbo_ask offer offer_price offer_px best_offer", Number)
    { Required = true };

    public static readonly Column Exchange = new("exchange", "exch venue exchange_id");
    public static readonly Column Participant = new("participant", "market_maker firm mpid");

    public static IReadOnlyList<Column> All { get; } =
        [Time, Bid, Ask, .. SeriesColumns.All, Day, ZoneChoice.ZoneColumn, Exchange, Participant];
}
