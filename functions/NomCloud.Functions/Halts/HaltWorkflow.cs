using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;
using NomCloud.Functions.Cases;
using NomCloud.Functions.Rulings;
using NomCloud.Functions.Trades;
using NomCloud.Functions.Underlyings;

namespace NomCloud.Functions.Halts;

/// <summary>§6(f) and Commentary .03. <see cref="HaltWatch"/> opens these cases.</summary>
internal sealed class HaltWorkflow(
    Sitting sitting,
    Docket docket,
    TradeStore trades,
    UnderlyingNews underlyings,
    MessageCursors cursors,
    Ledger ledger,
    Section6 rules,
    TimeProvider clock)
{
    // A message that is missing may be the halt's end. It is waited for, but not so long that a real halt goes
    // unheeded.
    private static readonly TimeSpan GapMayClose = TimeSpan.FromMinutes(5);

    [Function(nameof(AttendHalt))]
    public static Task AttendHalt([OrchestrationTrigger] TaskOrchestrationContext context, string caseId) =>
        context.AttendAsync(nameof(AdvanceHalt), caseId);

    [Function(nameof(AdvanceHalt))]
    public Task<NextTurn> AdvanceHalt(
        [ActivityTrigger] string caseId, [DurableClient] DurableTaskClient durable, CancellationToken ct) =>
        sitting.HoldAsync(caseId, async halt =>
        {
            var ids = await docket.TradesAsync(halt, ct);
            async Task<IReadOnlyList<HaltPeriod>> PeriodsAsync() =>
                HaltPeriod.AllOf((await underlyings.FindAsync(ids[0].Underlying, ct)).Halts);

            var rows = await trades.LoadAsync(ids, ct);
            var waited = clock.GetUtcNow() - halt.ReceivedAt;
            if (waited < GapMayClose
                && !await cursors.CompleteThroughAsync(ids[0].Underlying, rows[^1].Value.Trade.At.AddTicks(-1), ct))
            {
                return halt.Progress with
                {
                    WaitingFor = WaitingFor.Trades,
                    Next = clock.GetUtcNow() + Sitting.Patience(waited),
                };
            }

            var periods = await PeriodsAsync();
            var records = await ledger.AmendAsync(
                halt, rows, (record, now) => Ruled(halt, record, periods, now), durable, ct);
            var progress = CaseProgress.Of(halt.Id, [.. records.Where(record => record.RulingIn(halt.Id) is not null)]);

            // News that came during this turn may have looked at the trades before these rulings were on them.
            return periods.SequenceEqual(await PeriodsAsync())
                ? progress
                : progress.AlsoWaiting(WaitingFor.Review, null).LookingAgainAt(clock.GetUtcNow());
        }, ct);

    private TradeRecord Ruled(Case halt, TradeRecord record, IReadOnlyList<HaltPeriod> periods, DateTimeOffset now)
    {
        if (!HaltWatch.NeedsRuling(record, periods))
        {
            return record;
        }

        var last = HaltWatch.LastRuling(record);
        var determination = rules.DuringHalt(record.Trade, periods) ?? last!.Determination.Restated(
            Outcome.Stands, new Reason("§6(f)", "Later news shows that the halt had ended before the trade, so its "
                + "nullification is withdrawn.")) with
        { OnTheMerits = false };
        return record.With(
            new Ruling { CaseId = halt.Id, At = now, Determination = determination, Replaces = last?.Number });
    }
}
