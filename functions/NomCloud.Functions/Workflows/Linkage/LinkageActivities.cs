using Microsoft.DurableTask.Client;
using NomCloud.Functions.Claims;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Linkage;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Rulings;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Workflows.Linkage;

internal sealed class LinkageActivities(
    CaseSteps steps,
    CaseStore cases,
    TradeStore trades,
    AwayTradeStore away,
    LinkageForwarder forwarder,
    RulingWriter writer,
    Rulebook rulebook,
    TimeProvider clock)
{
    /// <summary>
    /// Passes a participant's request on to the executing exchange. A case of the platform's own has none.
    /// </summary>
    [Function(nameof(ForwardRequest))]
    public Task<CaseState> ForwardRequest([ActivityTrigger] CaseRun run, CancellationToken ct) =>
        steps.RunAsync<LinkageCase>(run, async open =>
        {
            if (open is { Follows: true, AttendedRevision: null })
            {
                // A ruling may have come meanwhile, and its own case then waits.
                await trades.ChangeAsync(
                    await trades.LoadAsync(await cases.TradesAsync(open, ct), ct),
                    (record, _) => record.CaseFollowingAway() == open.After
                        ? record.FollowedAwayIn(open.Id, open.ReceivedAt)
                        : record,
                    ct);
            }

            var rows = open.By is null ? [] : await trades.LoadAsync(await cases.TradesAsync(open, ct), ct);
            var unanswered = rows.Where(row => row.Value.RulingIn(open.Id) is null).ToList();
            await forwarder.ForwardAsync(open, unanswered.Select(row => row.Value), ct);
            var rules = await rulebook.CurrentAsync(ct);
            await trades.ChangeAsync(unanswered, (record, _) => record
                .With(new ClaimFiled(open.Id, open.ReceivedAt, record.Trade.Linkage!.RoutedSide))
                .Heard(rules.For(record).PassedOn(record.Trade, open.Id, open.ReceivedAt, open.Filing?.Kind)), ct);
            return steps.GoOn();
        }, ct);

    /// <summary>Issues here what the executing exchange has ruled, and asks it again for what it still owes.</summary>
    [Function(nameof(CompleteAwayRulings))]
    public Task<CaseState> CompleteAwayRulings(
        [ActivityTrigger] CaseRun run, [DurableClient] DurableTaskClient durable, CancellationToken ct) =>
        steps.AdvanceAsync<LinkageCase>(run, async open =>
        {
            var (rows, rules) =
                (await trades.LoadAsync(await cases.TradesAsync(open, ct), ct), await rulebook.CurrentAsync(ct));
            if (open.Follows)
            {
                return await FollowAsync(open, [.. rows.Select(row => row.Value)], ct);
            }

            // The answer to a request is put on the record as it arrives.
            var fills = open.By is null ? rows.Select(row => row.Value.Trade.Linkage!).Distinct().ToList() : [];
            var known = fills.Zip(
                await Concurrently.SelectAsync(fills, fill => away.FindAsync(fill.Exchange, fill.AwayTradeId, ct), ct))
                .ToDictionary();
            var written = await writer.WriteAsync(open.Id, rows, (record, _) =>
                known.GetValueOrDefault(record.Trade.Linkage!) is { Latest: { } latest } word
                    && !record.Facts.OfType<AwayRuled>().Any(fact => fact.Revision >= latest.Revision)
                    ? record.With(word.AsFact(latest, open.Id, open.ReceivedAt, record.Trade, rules.For(record)))
                    : record,
                durable, ct);
            bool IsOwn(TradeRecord record) => open.By is not null || record.RulingIn(open.Id) is not null;
            return await forwarder.FollowUpAsync(open, [.. written.Records.Where(IsOwn)], written.Progress(IsOwn), ct);
        }, ct);

    private Task<CaseProgress> FollowAsync(LinkageCase open, List<TradeRecord> records, CancellationToken ct)
    {
        var own = records.FindAll(record => record.CaseFollowingAway() == open.Id);
        var progress = CaseProgress.Of(open.Id, own, clock.GetUtcNow());
        var tally = new Tally(records.Count, Pending: own.Count - progress.Tally.Final);
        return forwarder.FollowUpAsync(open, own, progress with { Tally = tally }, ct);
    }
}
