using Microsoft.DurableTask.Client;
using NomCloud.Functions.Claims;
using NomCloud.Functions.Http;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Clearing;
using NomCloud.Functions.Records.Notices;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Rulings;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Workflows.Appeals;

internal sealed class AppealActivities(
    CaseSteps steps,
    CaseStore cases,
    TradeStore trades,
    CouncilHearing council,
    RulingWriter writer,
    CaseLauncher launcher,
    ChargeStore charges,
    Inbox inbox,
    TimeProvider clock)
{
    [Function(nameof(NotifyPartiesOfAppeal))]
    public Task<CaseState> NotifyPartiesOfAppeal([ActivityTrigger] CaseRun run, CancellationToken ct) =>
        steps.RunAsync<AppealCase>(run, async appeal =>
        {
            var rows = appeal.AttendedRevision is null
                ? await trades.LoadAsync(await cases.TradesAsync(appeal, ct), ct)
                : [];
            var byParty =
                from row in rows
                let trade = row.Value.Trade
                from party in trade.SidesHere().Select(side => trade.On(side).Participant).Distinct()
                group trade.TradeId by party;
            await Concurrently.ForEachAsync(
                byParty, own => inbox.NotifyAsync(own.Key, [NoticeOf(appeal, [.. own])], ct), ct);
            return steps.GoOn();
        }, ct);

    /// <summary>
    /// Issues the Council's decision, or ends the appeal if another ruling has left nothing to decide.
    /// </summary>
    [Function(nameof(RuleOnAppeal))]
    public Task<CaseState> RuleOnAppeal(
        [ActivityTrigger] CaseRun run, [DurableClient] DurableTaskClient durable, CancellationToken ct) =>
        steps.AdvanceAsync<AppealCase>(run, async appeal =>
        {
            var rows = await trades.LoadAsync(await cases.TradesAsync(appeal, ct), ct);
            var decided = await DecidedAsync(appeal, rows.Select(row => row.Value), ct);
            var written = await writer.WriteAsync(appeal.Id, rows, (record, now) =>
            {
                (record, var matter) = (AppealedTrades.Lodged(appeal, record), record.MatterOf(appeal.Id));
                if (record.BeforeTheCouncil(appeal.Id) is null || appeal.Appeal.Panel.Count == 0)
                {
                    return record;
                }

                record = record.With(new PanelSeated(matter, appeal.Latest(ActKind.SeatedPanel)?.At ?? now));
                return decided.TryGetValue(record.Trade.TradeId, out var result)
                    ? record.With(new CouncilDecided(
                        matter,
                        appeal.Latest(ActKind.Decided)!.At,
                        appeal.Appeal.Decision!.For(record.Trade.TradeId).Decision,
                        result))
                    : record;
            }, durable, ct);
            await WakeAppealedAsync(appeal, written.Records, durable, ct);
            await PassOnAsync(appeal, written.Records, durable);
            await AssessFeeAsync(appeal, written.Records, ct);
            return written.Progress(record => record.FactIn<AppealLodged>(appeal.Id) is not null);
        }, ct);

    private static Notice NoticeOf(AppealCase appeal, List<TradeId> own)
    {
        var which = own is [var one]
            ? $"The ruling on trade {one} is"
            : $"Rulings on {own.Count} of your trades, from {own[0]}, are";
        return new(
            $"{appeal.Id}-lodged", NoticeKind.AppealLodged, appeal.ReceivedAt, appeal.Id, $"{which} under appeal.");
    }

    private async Task<Dictionary<TradeId, Determination>> DecidedAsync(
        AppealCase appeal, IEnumerable<TradeRecord> records, CancellationToken ct)
    {
        try
        {
            return appeal.Appeal.Decision is { } decision
                ? await council.DecideAsync(appeal, decision, records, ct)
                : [];
        }
        catch (RefusalException refusal)
        {
            // The record has changed since the decision was checked, so the panel must decide again.
            var message = $"The decision in appeal {appeal.Id} can no longer be carried out. {refusal.Message}";
            var id = $"{appeal.Id}-undecided-{appeal.Revision}";
            await inbox.NotifyOfficialsAsync(
                new Notice(id, NoticeKind.OfficialNeeded, clock.GetUtcNow(), appeal.Id, message), ct);
            await cases.ChangeAsync(
                appeal.Id, latest => (AppealCase)latest with { Appeal = appeal.Appeal with { Decision = null } }, ct);
            return [];
        }
    }

    // The cases that made the rulings now wait for this appeal, and no longer for the time to appeal to pass.
    private Task WakeAppealedAsync(
        AppealCase appeal, IEnumerable<TradeRecord> records, DurableTaskClient durable, CancellationToken ct) =>
        appeal.AttendedRevision is not null ? Task.CompletedTask : Concurrently.ForEachAsync(
            records.Select(record => record.BeforeTheCouncil(appeal.Id)?.CaseId).OfType<string>().Distinct(),
            appealed => launcher.WakeAsync(appealed, CaseEvent.RecordChanged, durable, ct),
            ct);

    // A claim on a linkage trade that the Council finds timely is for the executing exchange to hear, §6(j).
    private async Task PassOnAsync(AppealCase appeal, IEnumerable<TradeRecord> records, DurableTaskClient durable)
    {
        var timely =
            from record in records
            where record.RulingIn(appeal.Id) is { Replaces: not null } ruling
                && ReviewCouncil.PassesOn(record.Trade, ruling)
            let filed = record.FactIn<ClaimFiled>(record.Appealed(record.FactIn<AppealLodged>(appeal.Id)!)!.CaseId)!
            group record.Trade.TradeId by (filed.Matter, filed.At, record.RulingIn(appeal.Id)!.Determination.Kind);
        foreach (var same in timely)
        {
            var request = new LinkageCase
            {
                Id = CaseIds.Of(CaseKind.Linkage, appeal.Id, same.Key.Matter, $"{same.Key.Kind}"),
                ReceivedAt = clock.GetUtcNow(),
                By = appeal.By,
                Filing = new(same.Key.Kind, same.Key.At),
            };
            await launcher.OpenAsync(request, [.. same], durable);
        }
    }

    // The other party's appeal may have settled some of the trades, and the fee depends on them all.
    private async Task AssessFeeAsync(AppealCase appeal, IEnumerable<TradeRecord> records, CancellationToken ct)
    {
        var rulings = records.Where(record => record.FactIn<AppealLodged>(appeal.Id) is not null)
            .Select(record => record.RulingIn(appeal.Id)).ToList();
        if (!rulings.Contains(null) && ReviewCouncil.Fee(rulings!) is var fee && fee > Price.Zero)
        {
            var at = appeal.Latest(ActKind.Decided)?.At ?? rulings.Max(ruling => ruling!.At);
            var id = appeal.Revives ?? appeal.Id;
            await charges.AssessAsync(new Charge(id, ChargeKind.AppealFee, at, appeal.By!.Name, fee, appeal.Id), ct);
        }
    }
}
