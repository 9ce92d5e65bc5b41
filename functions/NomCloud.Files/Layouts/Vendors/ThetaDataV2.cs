namespace NomCloud.Files;

/// <summary>
/// The same histories from the second API: a time is milliseconds since Eastern midnight beside a date, and a strike
/// is in tenths of a cent. A file of one contract does not name it. The flat files of a whole day have the same
/// times, and may have strikes in dollars.
/// </summary>
internal sealed class ThetaDataV2 : ThetaDataV3
{
    // No listed strike in dollars is as high.
    private const int LeastInTenthsOfACent = 35_000;

    private static readonly Column IntervalEnd = new("interval_ms_of_day");

    public override string Name => "a ThetaData v2 file";

    protected override string[] Signatures => ["ms_of_day", "quote_ms_of_day"];

    protected override (Column, string)[] Headers =>
    [
        (TradeColumns.Time, "ms_of_day"), (TradeColumns.QuoteTime, "ms_of_day2 quote_ms_of_day"),
        (QuoteColumns.Time, "ms_of_day2 quote_ms_of_day ms_of_day"), .. base.Headers,
    ];

    public override RowKind KindOfQuote(UserTable row) =>
        row.Has(IntervalEnd) ? RowKind.Snapshot : base.KindOfQuote(row);

    public override FileTime? Time(Cell cell) =>
        cell.WholeNumber(0, (int)TimeSpan.MillisecondsPerDay - 1) is { } milliseconds
            ? new FileTime(
                cell.Table.Zones.At(
                    cell.Column,
                    cell.Table[TradeColumns.Day].Date() ?? throw cell.Fault("has no date"),
                    TimeOnly.FromTimeSpan(TimeSpan.FromMilliseconds(milliseconds))),
                TimeSpan.FromMilliseconds(1))
            : null;

    public override Price? Strike(Cell cell) => cell.Number() switch
    {
        null => null,
        < LeastInTenthsOfACent and { Scale: > 0 } dollars => InDollars(cell, dollars),
        >= 250 and var tenthsOfACent when tenthsOfACent % 10 == 0 => cell.PriceOf(tenthsOfACent / 1000),
        _ => throw cell.Fault("is not a strike in tenths of a cent, such as 50000 for $50"),
    };

    private static Price InDollars(Cell cell, decimal dollars)
    {
        cell.Table.Log.Warn(cell, "has decimals, so it is read in dollars and not in tenths of a cent");
        return cell.PriceOf(dollars);
    }
}
