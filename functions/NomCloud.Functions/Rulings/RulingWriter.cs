using Microsoft.DurableTask.Client;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Rulings;

/// <summary>Is shown the records that a step has changed. A step that is cut short may not show them.</summary>
internal interface IRecordListener
{
    Task ReceiveAsync(IReadOnlyList<TradeRecord> changed, DateTimeOffset asOf, CancellationToken ct);
}

/// <summary>
/// The one writer of rulings, notices and corrections. It adds facts to trades, stores the rulings that those change,
/// announces them, and marks them as notified, which starts the time to appeal. Work that is cut short resumes at
/// whichever of these it had not finished.
/// </summary>
internal sealed class RulingWriter(
    TradeStore trades,
    Announcer announcer,
    CaseStore cases,
    CaseLauncher launcher,
    IEnumerable<IRecordListener> listeners,
    TimeProvider clock)
{
    private const int PartitionsAtOnce = 8;

    /// <summary>Carries a case forward on its trades.</summary>
    /// <param name="rows">
    /// Every trade of the case in each partition named, or a retry could miss part of a notice.
    /// </param>
    /// <param name="add">
    /// Adds facts to a record, given the time. It may run again on a newer record, or on its own result.
    /// </param>
    public async Task<Written> WriteAsync(
        string caseId,
        IReadOnlyList<Stored<TradeRecord>> rows,
        Func<TradeRecord, DateTimeOffset, TradeRecord> add,
        DurableTaskClient durable,
        CancellationToken ct)
    {
        var records = rows.ToDictionary(row => row.Key, row => row.Value);
        foreach (var round in rows.GroupBy(row => row.Key.Partition).Chunk(PartitionsAtOnce))
        {
            var now = clock.GetUtcNow();
            var ruled = await trades.ChangeAsync(
                round.SelectMany(partition => partition),
                (record, batch) =>
                    add(record, now).Issued(new(caseId, batch, now, matter => CaseIds.Reviving(matter, batch))),
                ct);
            if (ruled.Any(row => Unannounced(row.Value, caseId).Any(ruling => ruling.At != now)))
            {
                // Another attempt made these rulings. If it is still running, only a fresh read is sure to see the
                // whole of its transaction.
                ruled = await trades.LoadAsync(ruled.Select(row => row.Value.Trade.TradeId), ct);
            }

            await OpenReopenedAsync(caseId, ruled.Select(row => row.Value), durable, ct);
            foreach (var row in ruled.Concat(await AnnounceAsync(caseId, ruled, durable, ct)))
            {
                records[row.Key] = row.Value;
            }

            var changed = round.SelectMany(partition => partition)
                .Where(row => !ReferenceEquals(row.Value, records[row.Key])).Select(row => records[row.Key]).ToList();
            await Task.WhenAll(listeners.Select(listener => listener.ReceiveAsync(changed, now, ct)));
        }

        return new Written(
            caseId,
            [.. rows.Select(row => records[row.Key])],
            records.Values.SelectMany(record => Unannounced(record, caseId)).Min(ruling => (DateTimeOffset?)ruling.At),
            clock.GetUtcNow());
    }

    private static IEnumerable<Ruling> Unannounced(TradeRecord record, string? storedBy = null) => record.Rulings.Where(
        ruling => ruling.StoredBy == (storedBy ?? ruling.StoredBy) && record.Latest(StepKind.Notified, ruling) is null);

    // A trade's rulings are announced in their order, so that the last notice is of what holds. A transaction is
    // announced whole, because its notices are named by it.
    private static List<Issued> ReadyToAnnounce(string caseId, IEnumerable<TradeRecord> records)
    {
        var own =
            records.SelectMany(record => Unannounced(record, caseId), (record, ruling) => new Issued(record, ruling))
            .ToList();
        HashSet<string> waiting = [];
        bool MustWait(Issued issued) => Unannounced(issued.Record).Any(earlier =>
            earlier.Number < issued.Ruling.Number && (earlier.StoredBy != caseId || waiting.Contains(earlier.Batch)));
        while (own.Find(issued => !waiting.Contains(issued.Ruling.Batch) && MustWait(issued)) is { } next)
        {
            waiting.Add(next.Ruling.Batch);
        }

        return [.. own.Where(issued => !waiting.Contains(issued.Ruling.Batch))];
    }

    // A ruling can decide another case, leave it with nothing to decide, end the appeal that it was waiting for, or
    // give its ruling a new time to appeal.
    private static IEnumerable<string> CasesAffected(Issued issued)
    {
        var (record, ruling) = issued;
        var appealed = record.FactIn<AppealLodged>(ruling.CaseId) is { } appeal ? record.Appealed(appeal) : null;
        var replaced = ruling.Replaces is { } number ? record.Rulings[number - 1] : null;
        var away = record.Rulings.Where(each => each.Determination.Kind == ReviewKind.Linkage);
        return record.Pending.Select(open => open.CaseId).Concat(away.Select(each => each.CaseId))
            .Concat((ruling.Restores ?? []).Select(restored => record.Rulings[restored - 1].CaseId))
            .Concat(new[] { ruling, appealed, replaced }.OfType<Ruling>().Select(each => each.CaseId))
            .Concat(record.Facts.OfType<AwayFollowed>().Select(each => each.CaseId));
    }

    private async Task OpenReopenedAsync(
        string caseId, IEnumerable<TradeRecord> records, DurableTaskClient durable, CancellationToken ct)
    {
        var reopened =
            from record in records
            from step in record.Steps
            where step.Kind == StepKind.Reopened && step.StoredBy == caseId
            where record.RulingIn(step.CaseId) is not { } ruling || record.Latest(StepKind.Notified, ruling) is null
            group record.Trade.TradeId by (step.CaseId, step.Matter);
        foreach (var same in reopened)
        {
            var first = await cases.FindAsync(same.Key.Matter!, ct);
            await launcher.OpenAsync(first!.Revived(same.Key.CaseId), [.. same], durable);
        }
    }

    private async Task<IReadOnlyList<Stored<TradeRecord>>> AnnounceAsync(
        string caseId, IReadOnlyList<Stored<TradeRecord>> rows, DurableTaskClient durable, CancellationToken ct)
    {
        var issued = ReadyToAnnounce(caseId, rows.Select(row => row.Value));
        if (issued.Count == 0)
        {
            return [];
        }

        await announcer.AnnounceAsync(issued, ct);
        await Concurrently.ForEachAsync(
            issued.SelectMany(CasesAffected).Distinct().Where(other => other != caseId),
            other => launcher.WakeAsync(other, CaseEvent.RecordChanged, durable, ct),
            ct);
        var (told, now) = (issued.ToLookup(each => each.Record.Trade.TradeId, each => each.Ruling), clock.GetUtcNow());
        return await trades.ChangeAsync(
            rows.Where(row => told.Contains(row.Value.Trade.TradeId)),
            (record, _) => told[record.Trade.TradeId].Aggregate(record, (all, ruling) => all.Notified(ruling, now)),
            ct);
    }
}

/// <summary>The records after a case's step.</summary>
/// <param name="UnannouncedSince">
/// Set if rulings that it stored must wait for another case to announce earlier ones.
/// </param>
internal sealed record Written(
    string CaseId, IReadOnlyList<TradeRecord> Records, DateTimeOffset? UnannouncedSince, DateTimeOffset At)
{
    /// <param name="isOwn">Picks the trades that count as the case's, if not all do.</param>
    public CaseProgress Progress(Func<TradeRecord, bool>? isOwn = null)
    {
        var progress = CaseProgress.Of(CaseId, isOwn is null ? Records : [.. Records.Where(isOwn)], At);
        return UnannouncedSince is { } since
            ? progress.AlsoWaiting(WaitingFor.Review).PollingSince(since, At)
            : progress;
    }
}
