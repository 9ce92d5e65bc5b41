using NomCloud.Functions.Rulings;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Clearing;

/// <summary>The corrections that one transaction of one case made.</summary>
internal sealed record CorrectionBatch(string Id, string CaseId, IReadOnlyList<TradeCorrection> Corrections)
    : ILogbookEntry;

/// <summary>
/// A record of each bust, adjustment and reinstatement: by day for clearing, and by queue for the engine.
/// </summary>
internal sealed class Corrections(StorageAccount account, Outbound outbound)
{
    // A queue message holds 48 KiB, and a correction with the longest names and ids is under 3.
    private const int CorrectionsPerMessage = 16;

    public Logbook<CorrectionBatch> ByDay { get; } = new(account, TableNames.Corrections);

    public async Task RecordAsync(IEnumerable<Issued> rulings, CancellationToken ct)
    {
        var batches = rulings
            .Where(issued => issued.Ruling.Correction is not null)
            .GroupBy(issued => issued.Ruling.Batch!, (id, batch) =>
                new CorrectionBatch(id, batch.First().Ruling.CaseId, [.. batch.Select(Correction)]))
            .ToList();
        foreach (var day in batches.GroupBy(batch => EasternTime.DateOf(batch.Corrections[0].At)))
        {
            await ByDay.AppendAsync(RowKey.Day(day.Key), day, ct);
        }

        var messages = batches
            .SelectMany(batch => batch.Corrections)
            .GroupBy(each => each.Trade.Engine)
            .SelectMany(each => each.Chunk(CorrectionsPerMessage));
        await Concurrently.ForEachAsync(
            messages, some => outbound.SendAsync(
                AzureNames.CorrectionsQueue(some[0].Trade.Engine), new TradeCorrections(some), delay: null, ct), ct);
    }

    private static TradeCorrection Correction(Issued issued)
    {
        var (revision, from, to) = issued.Ruling.Correction!;
        return new TradeCorrection(issued.Record.Trade, revision, issued.Ruling.At, from, to);
    }
}
