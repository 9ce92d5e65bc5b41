using Microsoft.DurableTask.Client;
using NomCloud.Functions.Cases;
using NomCloud.Functions.Rulings;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.Linkage;

/// <summary>
/// §6(j): completes here what the executing exchange has ruled. An answer to a request of ours is ruled in that
/// request's case, which closes its claim; any other ruling gets a case of its own. Whatever their order, the highest
/// number sets the price.
/// </summary>
internal sealed class Completion(TradeStore trades, Docket docket, Clerk clerk, Section6 rules, TimeProvider clock)
{
    /// <summary>Whether a record has yet to show the executing exchange's latest ruling.</summary>
    public static bool IsBehind(TradeRecord record, AwayTrade away) => away.Latest?.Number > NumberCompleted(record);

    public async Task CompleteAsync(IEnumerable<AwayTrade> known, DurableTaskClient durable, CancellationToken ct)
    {
        var ruled = known.Where(away => away is { TradeId: not null, Rulings.Count: > 0 })
            .DistinctBy(away => away.TradeId).ToDictionary(away => away.TradeId!.Value);
        var answers =
            from away in ruled
            from ruling in away.Value.Rulings
            where ruling.RequestId is not null
            group away.Key by ruling.RequestId;
        foreach (var answered in answers)
        {
            await AnswerAsync(answered.Key!, [.. answered], durable, (record, now) =>
            {
                var away = ruled[record.Trade.TradeId];
                var answer = away.Rulings.Where(ruling => ruling.RequestId == answered.Key)
                    .MaxBy(ruling => ruling.Number)!;
                return Completed(record, answered.Key!, away, answer, now);
            }, ct);
        }

        var behind = (await trades.LoadAsync(ruled.Keys, ct))
            .Where(row => IsBehind(row.Value, ruled[row.Value.Trade.TradeId]))
            .Select(row => row.Value.Trade.TradeId)
            .ToList();
        if (behind.Count > 0)
        {
            var id = Docket.IdFor(CaseKind.Linkage, behind.Select(trade => $"{trade} {ruled[trade].Latest!.Number}"));
            await clerk.OpenAsync(
                new Case { Id = id, Kind = CaseKind.Linkage, ReceivedAt = clock.GetUtcNow() }, behind, durable);
        }
    }

    public Task RefuseAsync(
        LinkageRefused refused, IReadOnlyList<TradeId> ids, DurableTaskClient durable, CancellationToken ct)
    {
        var bar = new Reason("§6(j)", $"{refused.From} executed this trade, and will not hear it. {refused.Cause}");
        return AnswerAsync(refused.RequestId, ids, durable, (record, now) =>
        {
            var unchanged = rules.ByExecutingExchange(record.Trade, refused.From, record.PriceToClear);
            var ruling = new Ruling { CaseId = refused.RequestId, At = now, Determination = unchanged };
            return record.With(ruling.BarredBy(bar));
        }, ct);
    }

    /// <summary>
    /// Adds a ruling of the executing exchange to the record. One that has been overtaken changes no price.
    /// </summary>
    public TradeRecord Completed(
        TradeRecord record, string caseId, AwayTrade away, AwayRuling ruling, DateTimeOffset now)
    {
        var exchange = record.Trade.Linkage!.Exchange;
        var heard = rules.ByExecutingExchange(
            record.Trade, exchange, ruling.Number > NumberCompleted(record) ? ruling.Price : record.PriceToClear);
        var told = ruling.Reasons.Select(text => $"{exchange}, {text}")
            .Concat(ruling.Appealable ? ["Its ruling may be appealed through this exchange, within 30 minutes."] : [])
            .Select(text => new Reason("§6(j)", text));
        return record.With(new Ruling
        {
            CaseId = caseId,
            At = now,
            Author = away.RecordedBy ?? exchange,
            AwayNumber = ruling.Number,
            Replaces = record.Operative?.Number,
            Determination = heard with { Reasons = [.. heard.Reasons, .. told] },
        });
    }

    private static int NumberCompleted(TradeRecord record) => record.Rulings.Max(ruling => ruling.AwayNumber) ?? 0;

    // The case's next turn finds the rulings stored and not yet announced, just as after a crash, and announces them.
    private async Task AnswerAsync(
        string caseId,
        IReadOnlyList<TradeId> ids,
        DurableTaskClient durable,
        Func<TradeRecord, DateTimeOffset, TradeRecord> answer,
        CancellationToken ct)
    {
        var request = await docket.FindAsync(caseId, ct);
        if (request is not { ClosedAt: null, By: not null }
            || (request.Claim is null && request.Kind != CaseKind.Linkage))
        {
            return;
        }

        var now = clock.GetUtcNow();
        var rows = await trades.LoadAsync(ids.Intersect(await docket.TradesAsync(request, ct)), ct);
        await trades.ChangeAsync(rows, (record, transaction) =>
        {
            if (record.RulingIn(caseId) is not null || !request.By.MaySee(record.Trade))
            {
                return record;
            }

            var answered = answer(record.Filed(request, record.Trade.Linkage!.RoutedSide), now);
            return answered with { Rulings = [.. record.Rulings, answered.Rulings[^1] with { Batch = transaction }] };
        }, ct);
        await clerk.RecallAsync(caseId, durable, ct);
    }
}
