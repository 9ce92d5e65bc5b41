using Microsoft.DurableTask.Client;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Records.Access;
using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Linkage;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Workflows.Linkage;

/// <summary>
/// §6(j): gets the executing exchange's word to the case that should complete it. An answer to a request of ours goes
/// to that request's case, and any other ruling gets a case of its own. So does a trade that is not final there, if no
/// open case waits for it.
/// </summary>
internal sealed class AwayAnswers(
    TradeStore trades, CaseStore cases, CaseLauncher launcher, Rulebook rulebook, TimeProvider clock)
{
    public async Task CompleteAsync(IEnumerable<AwayTrade> known, DurableTaskClient durable, CancellationToken ct)
    {
        var stored = known.Where(away => away.TradeId is not null)
            .DistinctBy(away => away.TradeId).ToDictionary(away => away.TradeId!.Value);
        await NoteAsync(stored, durable, ct);
        var ruled = stored.Where(away => away.Value.Latest is not null).ToDictionary();
        var answers =
            from away in ruled
            from each in away.Value.Known
            where each.Ruling.RequestId is not null
            group away.Key by each.Ruling.RequestId!;
        HashSet<(TradeId, long)> inHand = [];
        foreach (var answered in answers)
        {
            var rules = await rulebook.CurrentAsync(ct);
            var records = await AnswerAsync(answered.Key, [.. answered], durable, (record, matter, now) =>
            {
                var away = ruled[record.Trade.TradeId];
                var answer = away.Known.Where(each => each.Ruling.RequestId == answered.Key)
                    .MaxBy(each => each.Revision)!;
                return away.AsFact(answer, matter, now, record.Trade, rules.For(record));
            }, ct);
            inHand.UnionWith(records.Select(
                record => (record.Trade.TradeId, record.FactIn<AwayRuled>(answered.Key)?.Revision ?? 0)));
        }

        var spokenOf = stored.Where(away => away.Value is not { Latest: null, Standing: null })
            .Select(away => away.Key);
        var all = (await trades.LoadAsync(spokenOf, ct)).Select(row => row.Value).ToList();
        var behind = all
            .Where(record => stored[record.Trade.TradeId].Latest?.Revision is { } revision
                && !record.HasCompleted(revision) && !inHand.Contains((record.Trade.TradeId, revision)))
            .Select(record => record.Trade.TradeId)
            .ToList();
        if (behind.Count > 0)
        {
            var id = CaseIds.Of(CaseKind.Linkage, behind.Select(trade => $"{trade} {ruled[trade].Latest!.Revision}"));
            await launcher.OpenAsync(new LinkageCase { Id = id, ReceivedAt = clock.GetUtcNow() }, behind, durable);
        }

        await FollowAsync(all.ExceptBy(behind, record => record.Trade.TradeId), durable, ct);
    }

    public async Task RefuseAsync(
        LinkageRefused refused, IReadOnlyList<TradeId> ids, DurableTaskClient durable, CancellationToken ct)
    {
        await AnswerAsync(refused.RequestId, ids, durable, (_, matter, now) =>
            new AwayRefused(matter, now, refused.From, refused.Cause), ct);
        await FollowAsync((await trades.LoadAsync(ids, ct)).Select(row => row.Value), durable, ct);
    }

    private async Task FollowAsync(IEnumerable<TradeRecord> records, DurableTaskClient durable, CancellationToken ct)
    {
        var now = clock.GetUtcNow();
        foreach (var same in records.Where(record => record.NeedsFollowingAway(now))
            .GroupBy(record => record.CaseFollowingAway(), record => record.Trade.TradeId))
        {
            if (same.Key is null || !await launcher.WakeAsync(same.Key, CaseEvent.PartnerAnswered, durable, ct))
            {
                var id = CaseIds.Of(CaseKind.Linkage, same.Select(trade => $"{trade} after {same.Key}"));
                await launcher.OpenAsync(
                    new LinkageCase { Id = id, ReceivedAt = now, Follows = true, After = same.Key },
                    [.. same],
                    durable);
            }
        }
    }

    // Word of where a trade stands can end a wait, or put off a reminder, in any case that waits on that exchange.
    private async Task NoteAsync(Dictionary<TradeId, AwayTrade> stored, DurableTaskClient durable, CancellationToken ct)
    {
        var ids = stored.Where(away => away.Value is not { Standing: null, ExecutedAt: null }).Select(away => away.Key);
        var noted = await trades.ChangeAsync(
            await trades.LoadAsync(ids, ct), (record, _) => stored[record.Trade.TradeId].AddTo(record), ct);
        var waiting = noted.Select(row => row.Value).SelectMany(record => record.Pending.Select(open => open.CaseId)
            .Concat(record.Rulings.Select(ruling => ruling.CaseId))
            .Concat(record.Facts.OfType<AwayFollowed>().Select(followed => followed.CaseId)));
        await Concurrently.ForEachAsync(
            waiting.Distinct(), id => launcher.WakeAsync(id, CaseEvent.PartnerAnswered, durable, ct), ct);
    }

    /// <returns>The records that the request's case will now rule on. None if it is not open.</returns>
    private async Task<IEnumerable<TradeRecord>> AnswerAsync(
        string caseId,
        IReadOnlyList<TradeId> ids,
        DurableTaskClient durable,
        Func<TradeRecord, string, DateTimeOffset, Fact> answer,
        CancellationToken ct)
    {
        if (await cases.FindAsync(caseId,
            ct) is not ((ClaimCase or LinkageCase) and { ClosedAt: null, By: { } by } request))
        {
            return [];
        }

        var (rows, now) =
            (await trades.LoadAsync(ids.Intersect(await cases.TradesAsync(request, ct)), ct), clock.GetUtcNow());
        var answered =
            await trades.ChangeAsync(rows, (record, _) => record.RulingIn(caseId) is null && by.MaySee(record.Trade)
            ? record.With(answer(record, record.MatterOf(caseId), now))
            : record, ct);
        return await launcher.WakeAsync(caseId, CaseEvent.PartnerAnswered, durable, ct)
            ? answered.Select(row => row.Value)
            : [];
    }
}
