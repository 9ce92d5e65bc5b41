using Columns = NomCloud.Files.TradeColumns;

namespace NomCloud.Files;

/// <summary>Finds the option fills in a user's trades file, and counts the rows that are something else.</summary>
public sealed class TradesFile
{
    private readonly UserTable table;
    private readonly SeriesColumns series;
    private readonly FillReader fills;
    private readonly Cancels cancels;
    private readonly List<TradeRow> rows = [];
    private readonly HashSet<(string Id, OptionSeries, DateOnly, Side?, Price, int Quantity)> seen = [];
    private int number;

    private TradesFile(UserTable table, TradeSettings settings) =>
        (this.table, series, fills, cancels) = (table, new(table), new(table, settings), new(table));

    /// <summary>The fills, in the file's order.</summary>
    /// <param name="progress">Hears what share of the file has been read.</param>
    /// <exception cref="UserFileException">The file cannot be used.</exception>
    public static (IReadOnlyList<TradeRow> Rows, FileSummary Summary) Read(
        UserFile file, TradeSettings? settings = null, IProgress<double>? progress = null)
    {
        using var table = new UserTable(file, Columns.All, KnownLayouts.Create);
        var trades = new TradesFile(table, settings ?? new());
        if (settings is { PricesPerContract: true } && table.Layout is not PlainTable)
        {
            table.Log.Warn($"--per-contract is not used, since the prices of {table.Layout.Name} have a known unit");
        }

        table.Log.ForEachRow(trades.ReadRow, progress);
        return trades.Finish();
    }

    private void ReadRow()
    {
        number++;
        var kind = table.Layout.KindOfTrade(table);
        if (kind == RowKind.Fill || kind == RowKind.Leg || kind == RowKind.LateFill)
        {
            kind = ReadFill(kind);
        }
        else if (kind == RowKind.Cancel || kind == RowKind.Correction)
        {
            kind = NoteCancel(kind);
        }
        else if (kind == RowKind.Unfilled)
        {
            cancels.NoteWithdrawn();
        }

        if (kind != RowKind.Fill)
        {
            table.Log.PassOver(kind);
        }
    }

    private RowKind ReadFill(RowKind kind)
    {
        var quantity = table[Columns.Quantity].Span;
        if (IsNothing(quantity) && (!quantity.IsEmpty || IsNothing(table[Columns.Price].Span)))
        {
            return table[SeriesColumns.Symbol].IsEmpty && table[SeriesColumns.Root].IsEmpty
                ? RowKind.NoTrade
                : RowKind.Unfilled;
        }

        if (series.Read() is not { } traded)
        {
            return RowKind.OtherInstrument;
        }

        if (fills.Price() is not { TenThousandths: > 0 } paid)
        {
            return RowKind.Expiry;
        }

        var row = fills.Read(number, traded, paid, kind);
        if (table.Layout.RepeatsFills && !table[Columns.Id].IsEmpty
            && !seen.Add((row.Id, traded, row.Trade.TradeId.Date, row.OwnSide, paid, row.Trade.Quantity)))
        {
            return RowKind.Repeat;
        }

        rows.Add(row);
        table.Log.Count(row.Trade.At);
        return RowKind.Fill;
    }

    private RowKind NoteCancel(RowKind kind)
    {
        // A bust may name nothing but the trade's id.
        var namesOnlyAnId = !table[Columns.OriginalId].IsEmpty && series.AreWanting;
        var traded = namesOnlyAnId ? null : series.Read();
        if (traded is null && !namesOnlyAnId)
        {
            return RowKind.OtherInstrument;
        }

        var price = table[Columns.Price].IsEmpty ? (Price?)null : fills.Price();
        cancels.Note(traded, isCorrection: kind == RowKind.Correction, price);
        return kind;
    }

    private static bool IsNothing(ReadOnlySpan<char> number) => !number.ContainsAnyExcept("0.,-$");

    private (IReadOnlyList<TradeRow>, FileSummary) Finish()
    {
        var summary = table.Log.Summary();
        if (rows.Count == 0 && summary.PassedOver.Count > 0)
        {
            // Every option would look like a stock if the columns that tell them apart had gone unrecognized.
            if (table.Layout is PlainTable && summary.PassedOver.Any(kind => kind.What == RowKind.OtherInstrument.Name))
            {
                throw new UserFileException($"{table.File.Name}: no row is in an option; if some are, name their "
                    + "symbol with --column series=HEADER, or their root, expiration, strike and call_put");
            }

            table.Log.Warn("it holds no option fills");
        }

        for (var index = 0; fills.SomeQuantityIsNegative && index < rows.Count; index++)
        {
            rows[index] = rows[index].OwnSide is null ? rows[index].OwnedBy(Side.Buy) : rows[index];
        }

        cancels.Mark(rows);
        Orders.Mark(rows);
        return (rows, summary);
    }
}

/// <summary>What the user says of a trades file that the file itself does not.</summary>
/// <param name="OwnCapacity">For rows that give none.</param>
/// <param name="PricesPerContract">A price of 205 means 2.05.</param>
public sealed record TradeSettings(Capacity? OwnCapacity = null, bool PricesPerContract = false);
