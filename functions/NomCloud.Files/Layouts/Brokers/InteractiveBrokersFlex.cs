using static NomCloud.Files.TradeColumns;

namespace NomCloud.Files;

/// <summary>Flex queries of trades or of trade confirmations, as delimited text or as XML.</summary>
internal sealed class InteractiveBrokersFlex : Layout
{
    private static readonly Column Level = new("level_of_detail");
    private static readonly Column Transaction = new("transaction_type");
    private static readonly Column Codes = new("notes_codes", "notes code");
    private static readonly Column Currency = new("currency_primary", "currency");

    private bool? hasExecutions;

    public override string Name => "an Interactive Brokers Flex report";

    public override bool HasSections => true;

    public override bool SignsQuantities => true;

    public override bool RepeatsFills => true;

    public override bool AveragesPrices => true;

    protected override string[] Signatures =>
    [
        "level_of_detail quantity", "ib_exec_id", "ib_order_id", "ib_commission", "buy_sell client_account_id",
        "buy_sell conid", "buy_sell currency_primary", "buy_sell asset_class trade_price",
        "buy_sell asset_class date_time", "notes_codes quantity", "open_close_indicator trade_price",
    ];

    protected override (Column, string)[] Headers =>
    [
        (TradeColumns.Time, "date_time trade_time"), (Day, "trade_date"), (Id, "trade_id ib_exec_id exec_id"),
        (OrderId, "ib_order_id order_id"), (OriginalId, "orig_trade_id"), (Status, ""),
        (SeriesColumns.Root, "underlying_symbol symbol"),
    ];

    public override string HowToExport(Column column) => "select all fields in the Flex query's Trades section";

    // BOF, BOA and BOS begin the file, an account and a section, and EOF, EOA and EOS end them.
    public override RowRole RoleOf(IRows row) =>
        row[0] is ['B' or 'E', 'O', 'F' or 'A' or 'S'] or "MSG" ? RowRole.Title : base.RoleOf(row);

    public override RowKind KindOfTrade(UserTable row) =>
        !IsExecution(row) && !(row[Level].Is("ORDER") && !(hasExecutions ??= row.Any(IsExecution))) ? RowKind.Total
        : IsOtherInstrument(row) ? RowKind.OtherInstrument
        : row[Transaction].Is("TradeCancel") || row[TradeColumns.Side].Span.EndsWith("(Ca.)") ? RowKind.Cancel
        : Cancels(row[Codes]) ? RowKind.Cancel
        : row[Transaction].Is("TradeCorrect") ? RowKind.Correction
        : row[Transaction].Is("BookTrade") || EndsAnOption(row[Codes]) ? RowKind.Expiry
        : RowKind.Fill;

    /// <summary>An asset class is OPT, or words such as "Equity and Index Options - Held with ...".</summary>
    public static bool IsOtherInstrument(UserTable row) => !(row[Currency].IsEmpty || row[Currency].Is("USD"))
        || (row[SeriesColumns.AssetClass] is { IsEmpty: false } asset && !asset.Is("OPT")
            && (!asset.Span.Contains("option", StringComparison.OrdinalIgnoreCase)
                || asset.Span.Contains("future", StringComparison.OrdinalIgnoreCase)));

    public static bool Cancels(Cell codes) => CodesIn(codes).Contains("Ca");

    /// <summary>The codes for expiry, assignment, and exercise of any kind.</summary>
    public static bool EndsAnOption(Cell codes) =>
        CodesIn(codes).Any(code => code is "Ep" or "A" or "Ex" or "AEx" or "MEx" or "GEA");

    private static string[] CodesIn(Cell codes) => codes.Span.ToString().Split(';', StringSplitOptions.TrimEntries);

    private static bool IsExecution(UserTable row) => row[Level].IsEmpty || row[Level].Is("EXECUTION");
}
