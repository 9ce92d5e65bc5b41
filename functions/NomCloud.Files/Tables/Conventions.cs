namespace NomCloud.Files;

/// <summary>
/// Settles what 1,250 and 03/02/2026 mean in one file: by what the user said, else by the first value in the file
/// that can be read only one way, else by US custom unless the file shows signs of another.
/// </summary>
internal sealed class Conventions(UserTable table, char? separator)
{
    private DecimalMark? mark = table.File.DecimalMark;
    private DateOrder? order = table.File.DateOrder;

    private delegate T? Witness<T>(Cell cell)
        where T : struct;

    /// <param name="shown">What the value itself shows, or null if it can be read both ways.</param>
    public DecimalMark MarkFor(Cell cell, DecimalMark? shown)
    {
        if (shown is { } own)
        {
            return (mark ??= own) == own ? own : throw cell.Fault("has another decimal mark than the rest");
        }

        return mark ??= FirstMarkShown()
            ?? (separator == ',' || (separator != ';' && cell.Span.ContainsAny('.', '$'))
                ? DecimalMark.Point
                : throw cell.Fault(
                    "may hold decimals or thousands, and no other number tells which; "
                        + "write it without a thousands mark, or state the decimal mark",
                    "--decimal-mark"));
    }

    /// <param name="shown">What the value itself shows, or null if it can be read both ways.</param>
    public DateOrder OrderFor(Cell cell, DateOrder? shown)
    {
        if (shown is { } own)
        {
            return (order ??= own) == own ? own : throw cell.Fault("has day and month in another order than the rest");
        }

        return order ??= FirstShown(ColumnKind.Date, static each => DateSpelling.OrderShownBy(each.Span))
            ?? AssumeMonthFirst(cell);
    }

    private DateOrder AssumeMonthFirst(Cell cell)
    {
        if (separator == ';' || (mark ?? FirstMarkShown()) == DecimalMark.Comma)
        {
            throw cell.Fault(
                "may be month first or day first, and no other date tells which; "
                    + "write dates as 2026-03-02, or state the date order",
                "--date-order");
        }

        table.File.Warn?.Invoke(cell.Fault(
            "is read month first, as in the US; no date in the file tells otherwise, and --date-order can").Message);
        return DateOrder.MonthFirst;
    }

    private DecimalMark? FirstMarkShown() =>
        FirstShown(ColumnKind.Number, static each => each.IsNumber ? null : NumberSpelling.MarkShownBy(each.Span));

    private T? FirstShown<T>(ColumnKind kind, Witness<T> witness)
        where T : struct
    {
        var witnesses = table.Columns.Where(column => column.Kind == kind && table.Has(column)).ToArray();
        T? shown = null;
        table.Any(row => witnesses.Any(column => (shown = witness(row[column])) is not null));
        return shown;
    }
}
