using Microsoft.DurableTask.Client;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Notices;
using NomCloud.Functions.Records.Tape;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Rulings;

namespace NomCloud.Functions.Workflows.Agreements;

internal sealed class AgreementActivities(
    CaseSteps steps,
    CaseStore cases,
    TradeStore trades,
    QuoteEvidence tape,
    RulingWriter writer,
    Inbox inbox,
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
            async open => open.Latest(ActKind.Confirmed) is null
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

            return written.Progress();
        }, ct);

    private static string InWords(AgreementTerms terms) =>
        terms.Price is { } price ? $"adjust trade {terms.TradeId} to {price}" : $"nullify trade {terms.TradeId}";

    private async Task<CaseProgress> AskAsync(AgreementCase open, CancellationToken ct)
    {
        var (terms, now) = (await WithPresentCutoffAsync(open, ct), clock.GetUtcNow());
        var proposal = $"The other party proposes to {InWords(terms)}. Confirm before "
            + $"{EasternTime.Format(terms.Cutoff)} if you agree.";
        await inbox.NotifyAsync(
            open.Counterparty,
            [new Notice($"{open.Id}-proposed", NoticeKind.AgreementProposed, now, open.Id, proposal)],
            ct);
        var declined = open.Latest(ActKind.Declined) is not null;
        if (!declined && now < terms.Cutoff + InFlight)
        {
            return new CaseProgress
            {
                WaitingFor = WaitingFor.Counterparty,
                Until = terms.Cutoff,
                Next = terms.Cutoff + InFlight,
                Tally = new(1, Pending: 1),
            };
        }

        var ended =
            $"The proposal to {InWords(terms)} {(declined ? "was declined or withdrawn" : "lapsed at the cutoff")}.";
        foreach (var party in new[] { open.By!.Name, open.Counterparty }.Distinct())
        {
            await inbox.NotifyAsync(
                party, [new Notice($"{open.Id}-ended", NoticeKind.AgreementEnded, now, open.Id, ended)], ct);
        }

        return CaseProgress.Done with { Tally = new(1) };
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
