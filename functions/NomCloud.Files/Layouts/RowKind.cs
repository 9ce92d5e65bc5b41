namespace NomCloud.Files;

/// <summary>What a row is. A row that is neither a fill nor a quote is passed over, and counted by this name.</summary>
internal sealed class RowKind(string name)
{
    public static readonly RowKind Fill = new("fills");
    public static readonly RowKind Leg = new("legs of complex orders");
    public static readonly RowKind LateFill = new("trades that were reported late");
    public static readonly RowKind Quote = new("quotes");
    public static readonly RowKind Snapshot = new("snapshots of the market");

    public static readonly RowKind Cancel = new("cancel reports and busts");
    public static readonly RowKind Correction = new("corrections");
    public static readonly RowKind Unfilled = new("orders that were cancelled or not filled");
    public static readonly RowKind Repeat = new("repeats of an earlier fill");
    public static readonly RowKind OtherInstrument = new("stock and other rows that are not in a US listed option");
    public static readonly RowKind NoTrade = new("cash movements and other rows that are not trades");
    public static readonly RowKind Expiry = new("expiries, exercises, assignments and other rows at no price");
    public static readonly RowKind TradeReport = new("trades among the quotes");
    public static readonly RowKind Total = new("totals and summaries");
    public static readonly RowKind OtherSection = new("rows of other sections");
    public static readonly RowKind Bad = new("rows that could not be read");

    public string Name => name;
}
