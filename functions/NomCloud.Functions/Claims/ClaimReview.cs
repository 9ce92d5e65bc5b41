using Microsoft.DurableTask.Client;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Rulings;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Claims;

/// <summary>
/// Hears a filing or an own motion on a batch of its trades, and rules on each or says what it waits for.
/// </summary>
internal sealed class ClaimReview(
    TradeStore trades,
    EvidenceGatherer evidence,
    CustomerClaims customerClaims,
    MissingTrades missing,
    AwaitedTradeListener awaited,
    LinkageForwarder forwarder,
    Rulebook rulebook,
    RulingWriter writer,
    CaseLauncher launcher)
{
    /// <param name="began">No later than when the case was read. A price that was set since is not in it.</param>
    public async Task<CaseProgress> RuleAsync(
        ClaimCase claim,
        IReadOnlyList<TradeId> ids,
        DateTimeOffset began,
        DurableTaskClient durable,
        CancellationToken ct)
    {
        var stored = await trades.LoadAsync(ids, ct);
        var rows = stored.Where(row => ClaimedTrades.SidesIn(claim, row.Value).Count > 0).ToList();
        var unheard = rows.Select(row => row.Value)
            .Where(record => record.FactIn<Finding>(claim.Id) is null && record.RulingIn(claim.Id) is null);
        await awaited.GiveToOthersAsync(claim, unheard.Select(record => record.Trade), durable, ct);
        var written = await WriteAsync(claim, rows, began, durable, ct);
        await customerClaims.ReleaseAsync(claim, written.Records, ct);
        await WakeUnheardAsync(claim, written, durable, ct);
        var progress = await forwarder.FollowUpAsync(claim, written.Records, written.Progress(), ct) with
        {
            Unmatched = claim.Claim.Range is null ? ids.Count - rows.Count : 0,
            MoreMayCome =
                await missing.MayComeAsync(claim, [.. ids.Except(stored.Select(row => row.Value.Trade.TradeId))], ct),
        };
        return await MissedNoticeAsync(claim, written.Records, ct)
            ? progress.AlsoWaiting(WaitingFor.Review).LookingAgainAt(written.At)
            : progress;
    }

    private async Task<Written> WriteAsync(
        ClaimCase claim,
        List<Stored<TradeRecord>> rows,
        DateTimeOffset began,
        DurableTaskClient durable,
        CancellationToken ct)
    {
        var (records, papers) = (rows.ConvertAll(row => row.Value), evidence.PapersOf(claim));
        var notices = await evidence.NoticesAsync(claim, records, ct);
        var amongTwoHundred = await customerClaims.CountAsync(claim, records, notices, durable, ct);
        var toHear = records.FindAll(record => record.IsToBeHeard(papers, began));
        var gathered = await evidence.GatherAsync(
            claim, toHear, notices, trade => new() { AmongTwoHundred = amongTwoHundred.Contains(trade.TradeId) }, ct);
        var (rules, markets) = (await rulebook.CurrentAsync(ct), await evidence.EventsAsync(toHear, ct));
        Finding? Hear(TradeRecord record) =>
            record.IsToBeHeard(papers, began) && gathered.TryGetValue(record.Trade.TradeId, out var known)
                ? rules.Hear(
                    papers, record, known with { InMarketEvent = EvidenceGatherer.IsHeld(record, markets) }, began)
                : null;

        await forwarder.ForwardAsync(
            claim,
            toHear.Where(record => record.Trade.Linkage is not null
                && record.Preview(Hear(record)!).WaitingFor == WaitingFor.ExecutingExchange),
            ct);
        return await writer.WriteAsync(claim.Id, rows, (record, now) =>
        {
            record = ClaimedTrades.Filed(claim, record);
            // A ruling that is to be made again stays as it is until the new one lacks nothing.
            var heard = Hear(record) is { } finding
                && (record.RulingIn(claim.Id) is null || finding is { WaitingFor: null, AmongTwoHundred: true })
                ? record.Heard(finding)
                : record.Noticed(notices(record.Trade)).Record;
            return amongTwoHundred.Contains(record.Trade.TradeId) && ReferenceEquals(heard, record)
                ? record.Flagged(claim.Id, now)
                : heard;
        }, durable, ct);
    }

    // A notice that came during this step may have looked at the trades before the findings were on them.
    private async Task<bool> MissedNoticeAsync(
        ClaimCase claim, IReadOnlyList<TradeRecord> records, CancellationToken ct)
    {
        var notices = await evidence.NoticesAsync(claim, records, ct);
        return records.Any(record => record.Noticed(notices(record.Trade)) is var (noticed, matters)
            && !ReferenceEquals(noticed, record) && matters.Contains(record.MatterOf(claim.Id)));
    }

    // An earlier claim that has never been heard holds this one up, and may be asleep in an older release's wait.
    private Task WakeUnheardAsync(ClaimCase claim, Written written, DurableTaskClient durable, CancellationToken ct) =>
        Concurrently.ForEachAsync(
            written.Records
                .Where(record => record.WaitIn(claim.Id, written.At).For == WaitingFor.Review)
                .SelectMany(record => record.Pending.Where(open => open.CaseId != claim.Id
                    && open.WaitingFor != WaitingFor.Review && record.FactIn<Finding>(open.CaseId) is null
                    && record.FactIn<ClaimFiled>(open.CaseId) is not null))
                .Select(open => open.CaseId).Distinct(),
            other => launcher.WakeAsync(other, CaseEvent.RecordChanged, durable, ct),
            ct);
}
