using Microsoft.DurableTask.Client;
using NomCloud.Functions.Claims;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Partners;
using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Linkage;
using NomCloud.Functions.Records.Notices;
using NomCloud.Functions.Records.Tape;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Rulings;

namespace NomCloud.Functions.Workflows.Agreements;

internal sealed class AgreementActivities(
    CaseSteps steps,
    CaseStore cases,
    TradeStore trades,
    AwayTradeStore awayTrades,
    QuoteEvidence tape,
    RulingWriter writer,
    Inbox inbox,
    AgreementRelay relay,
    LinkageForwarder forwarder,
    PartnerSettings settings,
    Rulebook rulebook,
    TimeProvider clock)
{
    // A confirmation received at the last instant may still be on its way to storage.
    private static readonly TimeSpan InFlight = TimeSpan.FromSeconds(30);

    /// <summary>Puts the proposal to the other party, and ends it if it is declined or the cutoff has passed.</summary>
    [Function(nameof(AskCounterparty))]
    public Task<CaseState> AskCounterparty([ActivityTrigger] CaseRun run, CancellationToken ct) =>
        steps.RunAsync<AgreementCase>(
            run,
            async open => open.Latest(ActKind.Confirmed) is null || open.Away is { ExecutedThere: true }
                ? await steps.SaveAsync(open, open.Revision, await AskAsync(open, ct), ct)
                : steps.GoOn(),
            ct);

    [Function(nameof(RuleOnAgreement))]
    public Task<CaseState> RuleOnAgreement(
        [ActivityTrigger] CaseRun run, [DurableClient] DurableTaskClient durable, CancellationToken ct) =>
        steps.AdvanceAsync<AgreementCase>(run, async open =>
        {
            var (terms, confirmed) = (open.Agreement, open.Latest(ActKind.Confirmed)!.At);
            var (rows, rules) = (await trades.LoadAsync([terms.TradeId], ct), await rulebook.CurrentAsync(ct));
            var heard = await tape.WithQuotesAsync(
                [rows[0].Value.Trade],
                rules.SpanFor,
                (trade, quotes) => rules.For(rows[0].Value).ByAgreement(trade, terms.Price, confirmed, quotes),
                ct);
            if (!heard.TryGetValue(terms.TradeId, out var determination))
            {
                var waiting = new CaseProgress { WaitingFor = WaitingFor.Tape, Tally = new(1, Pending: 1) };
                return waiting.PollingSince(confirmed, clock.GetUtcNow());
            }

            var written = await writer.WriteAsync(open.Id, rows, (record, _) =>
                record.FactIn<Finding>(open.Id) is { WaitingFor: null }
                    ? record
                    : record.Heard(
                        new Finding(record.MatterOf(open.Id), confirmed, determination) { Author = "the parties" }),
                durable, ct);
            if (determination.Evidence.TradesThrough)
            {
                var message =
                    $"The parties agreed to {InWords(terms)}, a price that would have traded through the market.";
                await inbox.NotifyOfficialsAsync(
                    new Notice($"{open.Id}-trades-through", NoticeKind.Flagged, written.At, open.Id, message), ct);
            }

            if (written.Records[0].RulingIn(open.Id) is { } ruling)
            {
                await (ruling.GivesRelief
                    ? relay.TellAsync(open, AgreementState.Settled, null, ct)
                    : relay.TellAsync(open, AgreementState.Ended, $"{ruling.Determination.Reasons[^1]}", ct));
            }

            return written.Progress();
        }, ct);

    private static string InWords(AgreementTerms terms) =>
        terms.Price is { } price ? $"adjust trade {terms.TradeId} to {price}" : $"nullify trade {terms.TradeId}";

    private async Task<CaseProgress> AskAsync(AgreementCase open, CancellationToken ct)
    {
        if (open.Latest(ActKind.Decided) is not null)
        {
            // The executing exchange has ruled as they agreed, and its ruling is completed like any other of its own.
            return CaseProgress.Done with
            {
                Tally = open.Agreement.Price is null ? new(1, Nullified: 1) : new(1, Adjusted: 1),
            };
        }

        var (terms, now) = (await WithPresentCutoffAsync(open, ct), clock.GetUtcNow());
        var proposal = $"The other party proposes to {InWords(terms)}. Confirm before "
            + $"{EasternTime.InWords(terms.Cutoff)} if you agree.";
        await inbox.NotifyAsync(
            open.Counterparty,
            [new Notice($"{open.Id}-proposed", NoticeKind.AgreementProposed, now, open.Id, proposal)],
            ct);
        var declined = open.Latest(ActKind.Declined) is not null;
        if (!declined && now < terms.Cutoff + InFlight)
        {
            var waiting = new CaseProgress
            {
                WaitingFor = WaitingFor.Counterparty,
                Until = terms.Cutoff,
                Next = terms.Cutoff + InFlight,
                Tally = new(1, Pending: 1),
            };
            return open.Away is null ? waiting : await AskAwayAsync(open, waiting, now, ct);
        }

        var ended =
            $"The proposal to {InWords(terms)} {(declined ? "was declined or withdrawn" : "lapsed at the cutoff")}.";
        var answer = open.Latest(ActKind.Declined);
        if (answer is not null && answer.By == open.Away?.Partner)
        {
            ended = $"{ended} {answer.Note}".TrimEnd();
        }
        else if (declined || open.Away is not { ExecutedThere: true })
        {
            // Only the executing exchange speaks of a lapse, since a confirmation may still lie in its queue.
            await relay.TellAsync(open, AgreementState.Ended, declined ? null : "It lapsed at the cutoff.", ct);
        }

        foreach (var party in new[] { open.By!.Name, open.Counterparty }.Distinct())
        {
            await inbox.NotifyAsync(
                party, [new Notice($"{open.Id}-ended", NoticeKind.AgreementEnded, now, open.Id, ended)], ct);
        }

        return CaseProgress.Done with { Tally = new(1) };
    }

    // Our party's proposal or confirmation is sent again until the other exchange answers it.
    private async Task<CaseProgress> AskAwayAsync(
        AgreementCase open, CaseProgress waiting, DateTimeOffset now, CancellationToken ct)
    {
        var confirmed = open.Latest(ActKind.Confirmed);
        if (confirmed is null && open.Away!.ProposalId is not null)
        {
            return waiting;
        }

        // An Official who has the answer by telephone finds this case by its trade.
        var known = open.Away is { ExecutedThere: true } away
            ? await awayTrades.ChangeAsync(away.Partner, away.TradeId, it => it.WithAgreement(open.Id), ct)
            : null;
        await relay.TellAsync(open, confirmed is null ? AgreementState.Proposed : AgreementState.Confirmed, null, ct);
        waiting = waiting.LookingAgainAt(now + forwarder.Pause(open, now));
        var overdue = known?.Standing is { Recorded: not null, State: AwayState.UnderReview } word
            && word.At >= confirmed?.At
            ? word.At + LinkageForwarder.HeardFor
            : confirmed?.At + settings.SilentAfter;
        return confirmed is null ? waiting : waiting.LookingAgainAt(now < overdue ? overdue : null) with
        {
            WaitingFor = WaitingFor.ExecutingExchange,
            ToChase = now < overdue ? null : open.Away!.Partner,
        };
    }

    // A special closure moves the cutoff to the morning after it.
    private async Task<AgreementTerms> WithPresentCutoffAsync(AgreementCase open, CancellationToken ct)
    {
        var trade = (await trades.FindAsync(open.Agreement.TradeId, ct))!.Trade;
        var terms = open.Agreement with { Cutoff = (await rulebook.CurrentAsync(ct)).Deadlines.MutualAgreement(trade) };
        if (terms != open.Agreement)
        {
            await cases.ChangeAsync(open.Id, latest => (AgreementCase)latest with { Agreement = terms }, ct);
        }

        return terms;
    }
}
