using static NomCloud.Files.ColumnKind;

namespace NomCloud.Files;

/// <summary>
/// The columns of a trades file, with the other headers that each goes by. A fill's own time, price and quantity
/// come before the plain words, which may be its order's.
/// </summary>
internal static class TradeColumns
{
    public const string FillPrices =
        "last_px fill_price filled_price fill_px execution_price exec_price exec_px executed_price trade_price "
        + "price_filled price_executed";

    public const string AverageFillPrices =
        "avg_fill_price average_fill_price avg_filled_price average_filled_price filled_avg_price "
        + "filled_average_price avg_exec_price avg_execution_price average_execution_price avg_px";

    /// <summary>What an order has filled so far.</summary>
    public const string FilledQuantities = "filled_qty filled_quantity qty_filled quantity_filled filled cum_qty";

    public static readonly Column Day = new("date", "trade_date execution_date exec_date", Date);

    public static readonly Column Time = new(
        "time",
        "trade_time trade_timestamp trade_datetime execution_time exec_time executed_at fill_time filled_time "
            + "filled_at time transact_time timestamp datetime quote_datetime ts sending_time date",
        Date)
    { Required = true, Day = Day };

    public static readonly Column Price = new(
        "price", $"{FillPrices} {AverageFillPrices} price px price_usd avg_price average_price", Number)
    { Required = true };

    public static readonly Column Quantity = new(
        "quantity",
        "last_qty last_shares fill_qty fill_quantity fill_size exec_qty executed_qty executed_quantity trade_size "
            + "filled_qty filled_quantity qty_filled quantity_filled quantity qty size contracts volume filled cum_qty",
        Number)
    { Required = true };

    public static readonly Column Id = new("trade_id", "execution_id exec_id fill_id id");
    public static readonly Column OriginalId = new("orig_trade_id", "exec_ref_id");
    public static readonly Column Status = new("status", "exec_type order_status ord_status trade_status");
    public static readonly Column Side = new("side", "buy_sell b_s action");
    public static readonly Column Capacity = new("capacity", "rule80a");
    public static readonly Column Limit = new("limit", "limit_price", Number);
    public static readonly Column Multiplier = new("multiplier", "contract_multiplier", Number);
    public static readonly Column QuoteTime = new("quote_time", "quote_timestamp", Date) { Day = Day };
    public static readonly Column Buyer = new("buyer", "buy_firm buying_firm buyer_id");
    public static readonly Column Seller = new("seller", "sell_firm selling_firm seller_id");
    public static readonly Column BuyerCapacity = new("buyer_capacity", "buy_capacity");
    public static readonly Column SellerCapacity = new("seller_capacity", "sell_capacity");
    public static readonly Column BuyerLimit = new("buyer_limit", "buy_limit buyer_limit_price", Number);
    public static readonly Column SellerLimit = new("seller_limit", "sell_limit seller_limit_price", Number);
    public static readonly Column Opening = new("opening", "opening_cross is_opening");
    public static readonly Column OpenedAt = new("opened_at", "reopened_at", Date);
    public static readonly Column OwnQuotes = new("own_quotes");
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
        Time, Price, Quantity, .. SeriesColumns.All, Day, ZoneChoice.ZoneColumn, Id, OriginalId, Status, Side, Capacity,
        Limit, Multiplier, Buyer, Seller, BuyerCapacity, SellerCapacity, BuyerLimit, SellerLimit, Opening, OrderId,
        OrderTime, Bid, Ask, QuoteTime, FiledBy, FiledAt, Kind, Linkage, LateClose, LimitState, TheoreticalPrice,
        Condition, OpenedAt, OwnQuotes,
    ];
}
