namespace NomCloud.Files;

/// <summary>Cboe DataShop's Option Trades, each with its NBBO. quote_datetime is the trade's time.</summary>
internal sealed class DataShopTrades : Layout
{
    public override string Name => "Cboe DataShop's Option Trades";

    public override Zone Zone => Zone.Eastern;

    protected override string[] Signatures => ["trade_condition_id"];

    // exchange_id is the trade's exchange.
    protected override (Column, string)[] Headers => [(QuoteColumns.Exchange, "")];

    public override RowKind KindOfTrade(UserTable row) => row[TradeColumns.Condition].Code() switch
    {
        >= 40 and <= 44 => RowKind.Cancel,
        (>= 35 and <= 38) or (>= 119 and <= 133) => RowKind.Leg,
        2 or 5 or 6 or 7 or 13 => RowKind.LateFill,
        _ => RowKind.Fill,
    };

    public override RowKind KindOfQuote(UserTable row) => RowKind.Snapshot;
}
