namespace NomCloud.Files;

/// <summary>
/// The same histories from the second API: a time is milliseconds since Eastern midnight beside a date, and a strike
/// is in tenths of a cent. A file of one contract does not name it.
/// </summary>
internal sealed class ThetaDataV2 : ThetaDataV3
{
    public override string Name => "a ThetaData v2 file";

    protected override string[] Signatures => ["ms_of_day"];

    protected override (Column, string)[] Headers =>
    [
        (TradeColumns.Time, "ms_of_day"), (TradeColumns.QuoteTime, "ms_of_day2"),
        (QuoteColumns.Time, "ms_of_day2 ms_of_day"), .. base.Headers,
    ];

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
        >= 250 and var tenthsOfACent when tenthsOfACent % 10 == 0 => cell.PriceOf(tenthsOfACent / 1000),
        _ => throw cell.Fault("is not a strike in tenths of a cent, such as 50000 for $50"),
    };
}
