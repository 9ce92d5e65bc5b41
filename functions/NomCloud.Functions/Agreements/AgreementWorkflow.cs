using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;
using NomCloud.Functions.Cases;
using NomCloud.Functions.Evidence;
using NomCloud.Functions.Notices;
using NomCloud.Functions.Rulings;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.Agreements;

/// <summary>
/// The preamble of §6: one party proposes, and the other confirms before 8:30 on the next trading day.
/// </summary>
internal sealed class AgreementWorkflow(
    Sitting sitting,
    TradeStore trades,
    QuoteEvidence evidence,
    Ledger ledger,
    Inbox inbox,
    Section6 rules,
    TimeProvider clock)
{
    // A confirmation received at the last instant may still be on its way to storage.
    private static readonly TimeSpan InFlight = TimeSpan.FromSeconds(30);

    [Function(nameof(AttendAgreement))]
    public static Task AttendAgreement([OrchestrationTrigger] TaskOrchestrationContext context, string caseId) =>
        context.AttendAsync(nameof(AdvanceAgreement), caseId);

    [Function(nameof(AdvanceAgreement))]
    public Task<NextTurn> AdvanceAgreement(
        [ActivityTrigger] string caseId, [DurableClient] DurableTaskClient durable, CancellationToken ct) =>
        sitting.HoldAsync(
            caseId,
            open => open.Latest(ActKind.Confirmed) is { } confirmed
                ? RuleAsync(open, confirmed, durable, ct)
                : AwaitAsync(open, ct),
            ct);

    private async Task<CaseProgress> AwaitAsync(Case open, CancellationToken ct)
    {
        var (terms, now) = (open.Agreement!, clock.GetUtcNow());
        var proposal = $"The other party proposes to {terms.InWords}. Confirm before "
            + $"{EasternTime.Format(terms.Cutoff)} if you agree.";
        await inbox.NotifyAsync(
            open.Counterparty!,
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
            $"The proposal to {terms.InWords} {(declined ? "was declined or withdrawn" : "lapsed at the cutoff")}.";
        foreach (var party in new[] { open.By!.Name, open.Counterparty! }.Distinct())
        {
            await inbox.NotifyAsync(
                party, [new Notice($"{open.Id}-ended", NoticeKind.AgreementEnded, now, open.Id, ended)], ct);
        }

        return new CaseProgress { WaitingFor = WaitingFor.Nothing, Tally = new(1) };
    }

    private async Task<CaseProgress> RuleAsync(
        Case open, Act confirmed, DurableTaskClient durable, CancellationToken ct)
    {
        var terms = open.Agreement!;
        var rows = await trades.LoadAsync([terms.TradeId], ct);
        var heard = await evidence.HearAsync(
            [rows[0].Value.Trade], rules.SpanFor, (trade, quotes) =>
                rules.ByAgreement(trade, terms.Price, confirmed.At, quotes), ct);
        if (!heard.TryGetValue(terms.TradeId, out var determination))
        {
            var now = clock.GetUtcNow();
            return new CaseProgress
            {
                WaitingFor = WaitingFor.Tape,
                Next = now + Sitting.Patience(now - confirmed.At),
                Tally = new(1, Pending: 1),
            };
        }

        var records = await ledger.AmendAsync(open, rows, (record, now) => record.RulingIn(open.Id) is null
            ? record.Ruled(
                new Ruling
                {
                    CaseId = open.Id,
                    At = now,
                    Author = "the parties",
                    Determination = determination,
                    AgreedAt = confirmed.At,
                })
            : record, durable, ct);
        if (records[0].RulingIn(open.Id) is { Determination.Evidence.TradesThrough: true } ruling)
        {
            var message = $"The parties agreed to {terms.InWords}, a price that would have traded through the market.";
            await inbox.NotifyOfficialsAsync(
                new Notice($"{open.Id}-trades-through", NoticeKind.Flagged, ruling.At, open.Id, message), ct);
        }

        return CaseProgress.Of(open.Id, records);
    }
}
