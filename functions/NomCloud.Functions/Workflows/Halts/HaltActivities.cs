using Microsoft.DurableTask.Client;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Records.Underlyings;
using NomCloud.Functions.Rulings;

namespace NomCloud.Functions.Workflows.Halts;

internal sealed class HaltActivities(
    CaseSteps steps,
    CaseStore cases,
    TradeStore trades,
    NewsStore underlyings,
    CursorStore cursors,
    RulingWriter writer,
    Rulebook rulebook,
    TimeProvider clock)
{
    // Missing messages are waited for, but not so long that a real halt goes unheeded.
    private static readonly TimeSpan GapMayClose = TimeSpan.FromMinutes(5);

    [Function(nameof(RuleOnHalt))]
    public Task<CaseState> RuleOnHalt(
        [ActivityTrigger] CaseRun run, [DurableClient] DurableTaskClient durable, CancellationToken ct) =>
        steps.AdvanceAsync<HaltCase>(run, async halt =>
        {
            var (rows, now) = (await trades.LoadAsync(await cases.TradesAsync(halt, ct), ct), clock.GetUtcNow());
            var last = rows[^1].Value.Trade;
            if (now - halt.ReceivedAt < GapMayClose
                && !await cursors.CompleteThroughAsync(last.TradeId.Underlying, last.At.AddTicks(-1), ct))
            {
                return new CaseProgress { WaitingFor = WaitingFor.Trades, Tally = halt.Progress.Tally }
                    .PollingSince(halt.ReceivedAt, now);
            }

            var (news, rules) =
                (await underlyings.FindAsync(last.TradeId.Underlying, ct), await rulebook.CurrentAsync(ct));
            var periods = HaltPeriods.AllOf(news.Halts);
            var written = await writer.WriteAsync(halt.Id, rows, (record, _) =>
                rules.NewsOfHalt(record, periods, halt.Id, halt.ReceivedAt, news.Revision) is { } fact
                    ? record.With(fact)
                    : record,
                durable, ct);
            var progress = written.Progress(record => record.RulingIn(halt.Id) is not null);

            // News that came during this step may have looked at the trades before these rulings were on them.
            return (await underlyings.FindAsync(last.TradeId.Underlying, ct)).Revision == news.Revision
                ? progress
                : progress.AlsoWaiting(WaitingFor.Review).LookingAgainAt(written.At);
        }, ct);

    /// <summary>§6(k)(3): counts the rulings that nobody appealed as final, and closes the case when all are.</summary>
    [Function(nameof(MakeHaltFinal))]
    public Task<CaseState> MakeHaltFinal([ActivityTrigger] CaseRun run, CancellationToken ct) =>
        steps.AdvanceAsync<HaltCase>(run, async halt =>
        {
            var rows = await trades.LoadAsync(await cases.TradesAsync(halt, ct), ct);
            var ruled = rows.Select(row => row.Value).Where(record => record.RulingIn(halt.Id) is not null);
            return CaseProgress.Of(halt.Id, [.. ruled], clock.GetUtcNow());
        }, ct);
}
