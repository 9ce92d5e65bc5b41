using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Records.Clearing;

/// <summary>
/// A record of each bust, adjustment and reinstatement: by day for clearing, and by queue for the engine.
/// </summary>
internal sealed class CorrectionStore(StorageAccount account, QueueSender queues)
{
    // A queue message holds 48 KiB, and a correction with the longest names and ids is under 3.
    private const int CorrectionsPerMessage = 16;

    public NumberedLog<CorrectionBatch> ByDay { get; } = new(account, TableNames.Corrections, batch => batch.Id);

    public async Task RecordAsync(IReadOnlyList<CorrectionBatch> batches, CancellationToken ct)
    {
        foreach (var day in batches.GroupBy(batch => EasternTime.DateOf(batch.Corrections[0].At)))
        {
            await ByDay.AppendAsync(RowKey.Day(day.Key), day, ct);
        }

        var messages = batches
            .SelectMany(batch => batch.Corrections)
            .GroupBy(each => each.Trade.Engine)
            .SelectMany(each => each.Chunk(CorrectionsPerMessage));
        await Concurrently.ForEachAsync(
            messages, some => queues.SendAsync(
                AzureNames.CorrectionsQueue(some[0].Trade.Engine), new TradeCorrections(some), delay: null, ct), ct);
    }
}
