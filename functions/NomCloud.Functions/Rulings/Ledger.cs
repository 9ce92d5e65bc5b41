using Microsoft.DurableTask.Client;
using NomCloud.Functions.Cases;
using NomCloud.Functions.Filings;
using NomCloud.Functions.Storage;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.Rulings;

/// <summary>
/// The one way that a ruling comes to be: it is stored on its trade, then announced, then marked as notified, which
/// starts the time to appeal. A turn that is cut short resumes at whichever of the three it had not finished.
/// </summary>
internal sealed class Ledger(
    TradeStore trades,
    Announcer announcer,
    Docket docket,
    Clerk clerk,
    Revival revival,
    Section6 rules,
    TimeProvider clock)
{
    private const int PartitionsAtOnce = 8;

    /// <summary>Carries a case forward on its trades, and returns their records.</summary>
    /// <param name="rows">
    /// Every trade of the case in each partition named, or a retry could announce a ruling twice.
    /// </param>
    /// <param name="decide">
    /// Adds to a record, given the time. It may run again on a newer record, or on its own result.
    /// </param>
    public async Task<IReadOnlyList<TradeRecord>> AmendAsync(
        Case open,
        IReadOnlyList<Stored<TradeRecord>> rows,
        Func<TradeRecord, DateTimeOffset, TradeRecord> decide,
        DurableTaskClient durable,
        CancellationToken ct)
    {
        var records = rows.ToDictionary(row => row.Key, row => row.Value);
        var rounds = rows.GroupBy(row => row.Key.Partition).Chunk(PartitionsAtOnce).ToList();
        foreach (var round in rounds)
        {
            var now = clock.GetUtcNow();
            var ruled = await trades.ChangeAsync(
                round.SelectMany(partition => partition),
                (record, transaction) => Stamped(record, decide(record, now).Finalized(open.Id, now), transaction),
                ct);
            if (ruled.Any(row => Unannounced(row.Value, open).Any(ruling => ruling.At != now)))
            {
                // Another turn made these rulings. If it is still running, only a fresh read is sure to see the whole
                // of its transaction.
                ruled = await trades.LoadAsync(ruled.Select(row => row.Value.Trade.TradeId), ct);
            }

            var announced = await AnnounceAsync(
                open, [.. ruled.Where(row => Unannounced(row.Value, open).Any())], durable, ct);
            foreach (var row in ruled.Concat(announced))
            {
                records[row.Key] = row.Value;
            }

            if (announced.Count > 0 && round != rounds[^1])
            {
                var tally = CaseProgress.Of(open.Id, records.Values).Tally;
                await docket.ChangeAsync(
                    open.Id, latest => latest with { Progress = latest.Progress with { Tally = tally } }, ct);
            }
        }

        return [.. rows.Select(row => records[row.Key])];
    }

    private static TradeRecord Stamped(TradeRecord before, TradeRecord after, string transaction)
    {
        var added = after.Rulings.Skip(before.Rulings.Count).Select(ruling => ruling with { Batch = transaction });
        return added.Any() ? after with { Rulings = [.. before.Rulings, .. added] } : after;
    }

    private static IEnumerable<Ruling> Unannounced(TradeRecord record, Case open) =>
        record.Rulings.Where(ruling => ruling.CaseId == open.Id && record.Latest(StepKind.Notified, ruling) is null);

    // A ruling can leave another case with nothing to decide, or end the appeal that it was waiting for.
    private static IEnumerable<string> CasesAffected(Issued issued) => issued.Record.Pending
        .Select(step => step.CaseId)
        .Concat(issued.Record.Steps
            .Where(step => step.Kind == StepKind.Appealed && step.CaseId == issued.Ruling.CaseId)
            .Select(step => issued.Record.Rulings[step.Ruling!.Value - 1].CaseId));

    private async Task<IReadOnlyList<Stored<TradeRecord>>> AnnounceAsync(
        Case open, List<Stored<TradeRecord>> rows, DurableTaskClient durable, CancellationToken ct)
    {
        if (rows.Count == 0)
        {
            return rows;
        }

        var issued = rows.SelectMany(
            row => Unannounced(row.Value, open).Select(ruling => new Issued(row.Value, ruling)))
            .ToList();
        await announcer.AnnounceAsync(open, issued, ct);
        foreach (var other in issued.SelectMany(CasesAffected).Distinct().Where(id => id != open.Id))
        {
            await clerk.RecallAsync(other, durable, ct);
        }

        await revival.OfBarredAsync(
            issued.Where(each => each.Ruling.Correction is not null).Select(each => each.Record).Distinct(),
            durable,
            ct);
        var now = clock.GetUtcNow();
        var told = issued.Select(each => (each.Record.Trade.TradeId, each.Ruling.Number)).ToHashSet();
        return await trades.ChangeAsync(rows, (record, _) => Unannounced(record, open)
            .Where(ruling => told.Contains((record.Trade.TradeId, ruling.Number)))
            .Aggregate(record, (notified, ruling) => notified.With(new Step(StepKind.Notified, open.Id, now)
            {
                Ruling = ruling.Number,
                Until = ruling.AppealBar is null ? rules.Deadlines.Appeal(now) : null,
            })), ct);
    }
}
