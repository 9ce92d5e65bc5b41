namespace NomCloud.Files;

/// <summary>Any broker's list of orders, where "Price" is the limit and the average price is what was paid.</summary>
internal sealed class OrderHistory : PlainTable
{
    private const string Averages = $"{TradeColumns.AverageFillPrices} avg_price average_price";

    public override string Name => "a list of orders";

    public override bool AveragesPrices => true;

    protected override string[] Signatures { get; } =
    [
        .. from average in Averages.Split(' ')
           from sign in $"status order_status {TradeColumns.FilledQuantities}".Split(' ')
           select $"{average} {sign}",
    ];

    protected override (Column, string)[] Headers =>
    [
        (TradeColumns.Price, $"{TradeColumns.FillPrices} {Averages}"),
        (TradeColumns.Quantity, $"last_qty {TradeColumns.FilledQuantities} quantity qty size contracts"),
    ];
}
