namespace NomCloud.Files;

/// <summary>The Activity tab: a row for each order, with one net price for all its legs and no year.</summary>
internal sealed class TastytradeOrders : Layout
{
    public override string Name => "tastytrade's list of orders";

    public override string Refusal =>
        $"this is {Name}, which does not show each fill; download the CSV from History, Transactions instead";

    protected override string[] Signatures => ["market_or_fill"];
}
