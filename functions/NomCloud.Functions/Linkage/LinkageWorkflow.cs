using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;
using NomCloud.Functions.Cases;
using NomCloud.Functions.Rulings;
using NomCloud.Functions.Storage;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.Linkage;

/// <summary>
/// §6(j) at the routing exchange. A participant's case is an appeal, which is passed on and waits for its outcome; the
/// platform's own completes rulings that nobody here asked for.
/// </summary>
internal sealed class LinkageWorkflow(
    Sitting sitting,
    Docket docket,
    TradeStore trades,
    AwayTrades away,
    Completion completion,
    PassingOn passingOn,
    Ledger ledger)
{
    [Function(nameof(AttendLinkage))]
    public static Task AttendLinkage([OrchestrationTrigger] TaskOrchestrationContext context, string caseId) =>
        context.AttendAsync(nameof(AdvanceLinkage), caseId);

    [Function(nameof(AdvanceLinkage))]
    public Task<NextTurn> AdvanceLinkage(
        [ActivityTrigger] string caseId, [DurableClient] DurableTaskClient durable, CancellationToken ct) =>
        sitting.HoldAsync(caseId, async open =>
        {
            var rows = await trades.LoadAsync(await docket.TradesAsync(open, ct), ct);
            return open.By is null
                ? await CompleteAsync(open, rows, durable, ct)
                : await AppealAsync(open, rows, durable, ct);
        }, ct);

    private async Task<CaseProgress> CompleteAsync(
        Case open, IReadOnlyList<Stored<TradeRecord>> rows, DurableTaskClient durable, CancellationToken ct)
    {
        var fills = rows.Select(row => row.Value.Trade.Linkage!).Distinct().ToList();
        var known = fills.Zip(
            await Concurrently.SelectAsync(fills, fill => away.FindAsync(fill.Exchange, fill.AwayTradeId, ct), ct))
            .ToDictionary();
        TradeRecord Decide(TradeRecord record, DateTimeOffset now) =>
            known[record.Trade.Linkage!] is var word && Completion.IsBehind(record, word)
                ? completion.Completed(record, open.Id, word, word.Latest!, now)
                : record;

        var records = await ledger.AmendAsync(open, rows, Decide, durable, ct);
        return CaseProgress.Of(open.Id, [.. records.Where(record => record.RulingIn(open.Id) is not null)]);
    }

    private async Task<CaseProgress> AppealAsync(
        Case open, IReadOnlyList<Stored<TradeRecord>> rows, DurableTaskClient durable, CancellationToken ct)
    {
        await passingOn.PassOnAsync(
            open, rows.Select(row => row.Value), ids => new LinkageAppealed(open.Id, ids, open.Note!), ct);
        var wait = new Step(StepKind.Waiting, open.Id, open.ReceivedAt)
        {
            WaitingFor = WaitingFor.ExecutingExchange,
            Note = "Its ruling is under appeal there.",
        };
        TradeRecord Wait(TradeRecord record, DateTimeOffset now) => record.RulingIn(open.Id) is null
            ? record.Filed(open, record.Trade.Linkage!.RoutedSide).Waiting(wait with { At = now })
            : record;

        return CaseProgress.Of(open.Id, await ledger.AmendAsync(open, rows, Wait, durable, ct));
    }
}
