namespace NomCloud.Files;

/// <summary>Cboe DataShop's Option Quotes: the NBBO at the end of each interval, beside the interval's bar.</summary>
internal sealed class DataShopQuotes : Layout
{
    public override string Name => "Cboe DataShop's Option Quotes";

    public override Zone Zone => Zone.Eastern;

    protected override string[] Signatures => ["quote_datetime trade_volume"];

    public override RowKind KindOfQuote(UserTable row) => RowKind.Snapshot;
}
