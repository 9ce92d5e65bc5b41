namespace NomCloud.Files;

/// <summary>
/// An account statement's Account Trade History, or the Filled Orders of the day's activity. A spread's later legs
/// stand below its first, with neither a time nor the spread's name.
/// </summary>
internal sealed class Thinkorswim : Layout
{
    private static readonly Column Spread = new("spread");

    private string timeAbove = "";

    public override string Name => "a thinkorswim statement";

    public override bool HasSections => true;

    public override bool SignsQuantities => true;

    public override bool AveragesPrices => true;

    public override bool NamesUnderlyings => true;

    protected override string[] Signatures => ["exec_time spread pos_effect"];

    public override RowKind KindOfTrade(UserTable row)
    {
        // The first leg may be the stock's, which is passed over, so the time is kept as it is written.
        timeAbove = row[TradeColumns.Time].Text() ?? timeAbove;
        return row[Spread].Is("SINGLE") ? RowKind.Fill : RowKind.Leg;
    }

    public override FileTime? Time(Cell cell) => cell.IsEmpty && cell.Table[Spread].IsEmpty
        ? new Cell(cell.Table, cell.Column, timeAbove, isNumber: false).Time()
        : cell.Time();
}
