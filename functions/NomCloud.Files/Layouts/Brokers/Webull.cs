namespace NomCloud.Files;

/// <summary>
/// The order records: a row for each order, filled or not. A strategy has a row with a name and no symbol, and below
/// it a row with a symbol and no name for each leg.
/// </summary>
internal sealed class Webull : Layout
{
    private static readonly Column OrderName = new("name");

    public override string Name => "Webull order records";

    public override bool AveragesPrices => true;

    protected override string[] Signatures => ["filled total_qty avg_price filled_time"];

    protected override (Column, string)[] Headers =>
    [
        (TradeColumns.Price, "avg_price"), (TradeColumns.Quantity, "filled"), (TradeColumns.OrderTime, "placed_time"),
    ];

    public override RowKind KindOfTrade(UserTable row) =>
        row[TradeColumns.Quantity].IsEmpty ? RowKind.Unfilled
        : row[SeriesColumns.Symbol].IsEmpty && !row[OrderName].IsEmpty ? RowKind.Total
        : row.Has(OrderName) && row[OrderName].IsEmpty ? RowKind.Leg
        : RowKind.Fill;
}
