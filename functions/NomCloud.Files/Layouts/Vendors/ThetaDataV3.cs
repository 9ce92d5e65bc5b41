namespace NomCloud.Files;

/// <summary>The trade, trade_quote and quote histories of ThetaData's third API. A quote is the NBBO.</summary>
internal class ThetaDataV3 : Layout
{
    private static readonly Column Condition = new("condition");

    public override string Name => "a ThetaData v3 file";

    public override Zone Zone => Zone.Eastern;

    protected override string[] Signatures => ["ext_condition1", "bid_condition ask_condition bid_exchange"];

    // In trade_quote, "exchange" is the trade's.
    protected override (Column, string)[] Headers => [(QuoteColumns.Exchange, "")];

    public override RowKind KindOfTrade(UserTable row) => row[Condition].Code() switch
    {
        >= 40 and <= 44 => RowKind.Cancel,
        (>= 35 and <= 38) or (>= 130 and <= 144) => RowKind.Leg,
        2 or 5 or 6 or 7 or 13 => RowKind.LateFill,
        _ => RowKind.Fill,
    };

    // A file of trades shows the market only at those trades.
    public override RowKind KindOfQuote(UserTable row) => row.Has(Condition) ? RowKind.Snapshot : RowKind.Quote;
}
