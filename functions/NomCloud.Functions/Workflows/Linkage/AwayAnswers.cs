using Microsoft.DurableTask.Client;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Records.Access;
using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Linkage;
using NomCloud.Functions.Records.Trades;

namespace NomCloud.Functions.Workflows.Linkage;

/// <summary>
/// §6(j): gets the executing exchange's word to the case that should complete it. An answer to a request of ours goes
/// to that request's case, and any other ruling gets a case of its own.
/// </summary>
internal sealed class AwayAnswers(
    TradeStore trades, CaseStore cases, CaseLauncher launcher, Rulebook rulebook, TimeProvider clock)
{
    public async Task CompleteAsync(IEnumerable<AwayTrade> known, DurableTaskClient durable, CancellationToken ct)
    {
        var ruled = known.Where(away => away is { TradeId: not null, Rulings.Count: > 0 })
            .DistinctBy(away => away.TradeId).ToDictionary(away => away.TradeId!.Value);
        var answers =
            from away in ruled
            from ruling in away.Value.Rulings
            where ruling.RequestId is not null
            group away.Key by ruling.RequestId!;
        HashSet<(TradeId, long)> inHand = [];
        foreach (var answered in answers)
        {
            var rules = await rulebook.CurrentAsync(ct);
            var records = await AnswerAsync(answered.Key, [.. answered], durable, (record, matter, now) =>
            {
                var away = ruled[record.Trade.TradeId];
                var answer = away.Rulings.Where(ruling => ruling.RequestId == answered.Key)
                    .MaxBy(ruling => ruling.Number)!;
                return away.AsFact(answer, matter, now, record.Trade, rules.For(record));
            }, ct);
            inHand.UnionWith(records.Select(
                record => (record.Trade.TradeId, record.FactIn<AwayRuled>(answered.Key)?.Revision ?? 0)));
        }

        var behind = (await trades.LoadAsync(ruled.Keys, ct)).Select(row => row.Value)
            .Where(record => ruled[record.Trade.TradeId].Latest!.Number is var number
                && !record.HasCompleted(number) && !inHand.Contains((record.Trade.TradeId, number)))
            .Select(record => record.Trade.TradeId)
            .ToList();
        if (behind.Count > 0)
        {
            var id = CaseIds.Of(CaseKind.Linkage, behind.Select(trade => $"{trade} {ruled[trade].Latest!.Number}"));
            await launcher.OpenAsync(new LinkageCase { Id = id, ReceivedAt = clock.GetUtcNow() }, behind, durable);
        }
    }

    public Task RefuseAsync(
        LinkageRefused refused, IReadOnlyList<TradeId> ids, DurableTaskClient durable, CancellationToken ct) =>
        AnswerAsync(refused.RequestId, ids, durable, (_, matter, now) =>
            new AwayRefused(matter, now, refused.From, refused.Cause), ct);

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
