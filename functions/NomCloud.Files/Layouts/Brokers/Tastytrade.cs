namespace NomCloud.Files;

/// <summary>
/// The transaction history. Its Average Price is for a whole contract, and negative for a purchase. The older
/// tastyworks history has an ordinary Price instead.
/// </summary>
internal sealed class Tastytrade : Layout
{
    private const int UsualMultiplier = 100;

    private static readonly Column Type = new("transaction_code", "type");
    private static readonly Column AveragePrice = new("average_price");
    private static readonly Column Value = new("value", "", ColumnKind.Number);

    public override string Name => "a tastytrade history";

    public override bool AveragesPrices => true;

    public override bool NamesUnderlyings => true;

    protected override string[] Signatures =>
        ["instrument_type value average_price type", "transaction_code transaction_subcode"];

    protected override (Column, string)[] Headers =>
    [
        (TradeColumns.Price, "average_price price"), (TradeColumns.OrderId, "order"),
        (SeriesColumns.Right, "call_or_put call_put"),
    ];

    public override RowKind KindOfTrade(UserTable row) =>
        row[Type].Is("Receive Deliver") ? RowKind.Expiry
        : !row[Type].Is("Trade") ? RowKind.NoTrade
        : row[SeriesColumns.AssetClass] is var asset && (asset.IsEmpty || IsOption(asset)) ? RowKind.Fill
        : RowKind.OtherInstrument;

    public override Price? Price(Cell cell)
    {
        var row = cell.Table;
        if (!row.Has(AveragePrice) || cell.Header != row.HeaderOf(AveragePrice) || cell.Number() is not { } signed)
        {
            return base.Price(cell);
        }

        // Some exports give the price for one share, which the row's Value shows.
        var price = Math.Abs(signed);
        var multiplier = row[TradeColumns.Multiplier].WholeNumber(1, int.MaxValue) ?? UsualMultiplier;
        var contracts = Math.Max(1, Math.Abs(row[TradeColumns.Quantity].Number() ?? 1));
        var isPerShare = Math.Abs(row[Value].Number() ?? 0) / contracts / multiplier > price / 2;
        return cell.PriceOf(decimal.Round(isPerShare ? price : price / multiplier, 4));
    }

    private static bool IsOption(Cell asset) => asset.Span.EndsWith("option", StringComparison.OrdinalIgnoreCase);
}
