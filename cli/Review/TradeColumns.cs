using NomCloud.Files;
using static NomCloud.Files.ColumnKind;

namespace NomCloud.Cli.Review;

/// <summary>The columns of a trades file, with the other headers that each goes by.</summary>
internal static class TradeColumns
{
    public static readonly Column Time = new(
        "time",
        "trade_time trade_timestamp trade_datetime execution_time exec_time executed_at fill_time transact_time "
            + "timestamp datetime time_et time_utc timestamp_utc quote_datetime ts date",
        Date)
    { Required = true };

    public static readonly Column Price = new(
        "price", "trade_price execution_price exec_price fill_price last_px px price_usd", Number)
    { Required = true };

    public static readonly Column Quantity =
        new("quantity", "qty trade_size size contracts fill_qty exec_qty last_qty volume", Number) { Required = true };

    public static readonly Column Day = new("date", "trade_date execution_date", Date);
    public static readonly Column Id = new("trade_id", "execution_id exec_id fill_id id");
    public static readonly Column Buyer = new("buyer", "buy_firm buying_firm buyer_id");
    public static readonly Column Seller = new("seller", "sell_firm selling_firm seller_id");
    public static readonly Column BuyerCapacity = new("buyer_capacity", "buy_capacity");
    public static readonly Column SellerCapacity = new("seller_capacity", "sell_capacity");
    public static readonly Column BuyerLimit = new("buyer_limit", "buy_limit buyer_limit_price", Number);
    public static readonly Column SellerLimit = new("seller_limit", "sell_limit seller_limit_price", Number);
    public static readonly Column Opening = new("opening", "opening_cross is_opening");
    public static readonly Column OrderId = new("order_id", "cl_ord_id");
    public static readonly Column OrderTime = new("order_time", "order_timestamp order_received", Date);
    public static readonly Column Bid = new("bid", "nbb nbbo_bid best_bid bid_price", Number);
    public static readonly Column Ask = new("ask", "nbo nbbo_ask best_ask ask_price offer best_offer", Number);
    public static readonly Column FiledBy = new("filed_by", "filer");
    public static readonly Column FiledAt = new("filed_at", "filing_time", Date);
    public static readonly Column Kind = new("kind", "error_kind error_type");
    public static readonly Column Linkage = new("linkage");
    public static readonly Column LateClose = new("late_close");
    public static readonly Column LimitState = new("limit_state", "limit_or_straddle_state");
    public static readonly Column TheoreticalPrice = new("theoretical_price", "official_price", Number);
    public static readonly Column Condition = new("trade_condition_id");

    public static IReadOnlyList<Column> All { get; } =
    [
        Time, Price, Quantity, .. SeriesColumns.All, Day, Id, Buyer, Seller, BuyerCapacity, SellerCapacity, BuyerLimit,
        SellerLimit, Opening, OrderId, OrderTime, Bid, Ask, FiledBy, FiledAt, Kind, Linkage, LateClose, LimitState,
        TheoreticalPrice, Condition,
    ];
}
