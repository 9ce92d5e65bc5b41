using Columns = NomCloud.Files.TradeColumns;

namespace NomCloud.Files;

/// <summary>
/// Finds the fill that each cancel or correction is about: the one whose id it names, or else the latest before it
/// with the same series, price and quantity.
/// </summary>
internal sealed class Cancels(UserTable table)
{
    private readonly List<Report> reports = [];
    private readonly HashSet<string> withdrawn = [];

    /// <summary>Takes the current row as a cancel or a correction.</summary>
    public void Note(OptionSeries? series, bool isCorrection, Price? price) => reports.Add(new Report(
        table.Line,
        table[Columns.OriginalId].Text() is { } named and not "0" ? named : null,
        table[Columns.Id].Text(),
        series,
        price,
        Math.Abs(table[Columns.Quantity].Number() ?? 0),
        table.Layout.Time(table[Columns.Time])?.At ?? DateTimeOffset.MaxValue,
        isCorrection));

    /// <summary>A row that says only "cancelled" is an order's, unless a fill has the same trade id.</summary>
    public void NoteWithdrawn()
    {
        // A column that is called only "id" may be the order's, which its fills would share.
        if (table[Columns.Id].Text() is { } id && UserText.Key(table.HeaderOf(Columns.Id)) != "id")
        {
            withdrawn.Add(id);
        }
    }

    public void Mark(List<TradeRow> rows)
    {
        for (var index = 0; withdrawn.Count > 0 && index < rows.Count; index++)
        {
            rows[index] = withdrawn.Contains(rows[index].Id) ? rows[index] with { IsCancelled = true } : rows[index];
        }

        if (reports.Count == 0)
        {
            return;
        }

        var ids = reports.SelectMany(report => new[] { report.Names, report.OwnId }).ToHashSet();
        var series = reports.Select(report => report.Series).ToHashSet();
        var all = Enumerable.Range(0, rows.Count);
        var byId = all.Where(index => ids.Contains(rows[index].Id)).ToLookup(index => (string?)rows[index].Id);
        var bySeries = all.Where(index => series.Contains(rows[index].Trade.Series))
            .ToLookup(index => (OptionSeries?)rows[index].Trade.Series);
        var (unmatched, unsure) = (new List<long>(), new List<long>());

        // A report may name the correction before it, and not the trade.
        var corrected = new Dictionary<string, string>();
        foreach (var report in reports.OrderBy(report => report.At))
        {
            var named = report.Names is { } id ? corrected.GetValueOrDefault(id, id) : report.OwnId;
            if (report is { IsCorrection: true, OwnId: { } own } && named is not null)
            {
                corrected[own] = named;
            }

            var found = byId[named]
                .Where(index => (report.Series ?? rows[index].Trade.Series) == rows[index].Trade.Series)
                .ToList();
            if (found.Count == 0 && report.Names is null)
            {
                found.AddRange(bySeries[report.Series].Where(index => report.HasTheTermsOf(rows[index])));
            }

            (found.Count == 0 ? unmatched : found.Count > 1 ? unsure : null)?.Add(report.Line);
            if (found.Count > 0)
            {
                var index = found.MaxBy(each =>
                    (!rows[each].IsCancelled, rows[each].Trade.At <= report.At, rows[each].Trade.At, each));
                rows[index] = report.IsCorrection
                    ? rows[index] with { IsCorrected = true }
                    : rows[index] with { IsCancelled = true };
            }
        }

        Warn(unmatched, "cancels or corrections whose trade is not in the file");
        Warn(unsure, "cancels or corrections that fit several trades, of which the latest is marked");
    }

    private void Warn(List<long> lines, string what)
    {
        if (lines.Count > 0)
        {
            table.Log.Warn($"{what}: {lines.Count:N0} (first at line {lines.Min()})");
        }
    }

    /// <param name="Names">The id of the trade that it is about, where the layout has a column for that.</param>
    private sealed record Report(
        long Line, string? Names, string? OwnId, OptionSeries? Series, Price? Price, decimal Quantity,
        DateTimeOffset At, bool IsCorrection)
    {
        public bool HasTheTermsOf(TradeRow row) =>
            !row.IsCancelled && row.Trade.At <= At && row.Trade.Price == Price && row.Trade.Quantity == Quantity;
    }
}
