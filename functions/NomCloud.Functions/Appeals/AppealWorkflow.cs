using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;
using NomCloud.Functions.Cases;
using NomCloud.Functions.Clearing;
using NomCloud.Functions.Notices;
using NomCloud.Functions.Rulings;
using NomCloud.Functions.Storage;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.Appeals;

/// <summary>
/// §6(k): an appeal waits for its panel and the panel's decision, and costs its fee if the ruling is upheld.
/// </summary>
internal sealed class AppealWorkflow(
    Sitting sitting,
    Docket docket,
    TradeStore trades,
    CouncilHearing council,
    Ledger ledger,
    Charges charges,
    Inbox inbox,
    Section6 rules)
{
    [Function(nameof(AttendAppeal))]
    public static Task AttendAppeal([OrchestrationTrigger] TaskOrchestrationContext context, string caseId) =>
        context.AttendAsync(nameof(AdvanceAppeal), caseId);

    [Function(nameof(AdvanceAppeal))]
    public Task<NextTurn> AdvanceAppeal(
        [ActivityTrigger] string caseId, [DurableClient] DurableTaskClient durable, CancellationToken ct) =>
        sitting.HoldAsync(caseId, async appeal =>
        {
            var stored = await trades.LoadAsync(await docket.TradesAsync(appeal, ct), ct);
            var marked = await trades.ChangeAsync(stored, (record, _) => Appealed.Marked(appeal, record), ct);
            var rows = marked.Where(row => Appealed.In(appeal, row.Value) is not null).ToList();
            if (appeal.AttendedRevision is null)
            {
                await TellPartiesAsync(appeal, rows.Select(row => row.Value.Trade), ct);
            }

            var decided = appeal.Appeal!.Decision is { } decision
                ? await council.HearAsync(
                    appeal, decision, CouncilHearing.Undecided(appeal, rows.Select(row => row.Value)), ct)
                : [];
            var records = await ledger.AmendAsync(
                appeal, rows, (record, now) => Decided(appeal, record, decided, now), durable, ct);
            await AssessFeeAsync(appeal, records, ct);
            return CaseProgress.Of(appeal.Id, records);
        }, ct);

    private static TradeRecord Decided(
        Case appeal, TradeRecord record, Dictionary<TradeId, Determination> decided, DateTimeOffset now)
    {
        if (record.RulingIn(appeal.Id) is not null)
        {
            return record;
        }

        var appealed = Appealed.In(appeal, record)!;
        var ruling = new Ruling
        {
            CaseId = appeal.Id,
            At = now,
            Author = "the Review Council",
            Determination = appealed.Determination,
        };
        if (record.Mootness(appealed) is { } moot)
        {
            return record.With(ruling.BarredBy(moot));
        }

        return decided.TryGetValue(record.Trade.TradeId, out var determination)
            ? record.With(ruling with
            {
                Determination = determination,
                OnAppeal = appeal.Appeal!.Decision!.For(record.Trade.TradeId).Decision,
                Replaces = appealed.Number,
            })
            : record.Waiting(
                new Step(StepKind.Waiting, appeal.Id, now)
                {
                    WaitingFor = appeal.Appeal!.Panel.Count == 0 ? WaitingFor.Panel : WaitingFor.Council,
                });
    }

    private Task TellPartiesAsync(Case appeal, IEnumerable<Trade> appealed, CancellationToken ct) =>
        Concurrently.ForEachAsync(
        appealed.SelectMany(
            trade => trade.SidesHere().Select(side => trade.On(side).Participant).Distinct(),
            (trade, party) => (trade, party))
            .GroupBy(each => each.party, each => each.trade.TradeId),
        own =>
        {
            var which = own.Count() == 1
                ? $"The ruling on trade {own.First()} is"
                : $"Rulings on {own.Count()} of your trades, from {own.First()}, are";
            var notice = new Notice(
                $"{appeal.Id}-lodged", NoticeKind.AppealLodged, appeal.ReceivedAt, appeal.Id, $"{which} under appeal.");
            return inbox.NotifyAsync(own.Key, [notice], ct);
        },
        ct);

    // One fee an appeal, and none if the appellant prevailed on any trade.
    private async Task AssessFeeAsync(Case appeal, IReadOnlyList<TradeRecord> records, CancellationToken ct)
    {
        var fees = records.Select(record => record.RulingIn(appeal.Id)?.OnAppeal).OfType<AppealDecision>()
            .Select(rules.AppealFee).ToList();
        if (fees.Count > 0 && fees.Min() is var fee && fee > Price.Zero)
        {
            await charges.AssessAsync(
                new Charge(
                    appeal.Id,
                    ChargeKind.AppealFee,
                    appeal.Latest(ActKind.Decided)!.At,
                    appeal.By!.Name,
                    fee,
                    appeal.Id),
                ct);
        }
    }
}
