using Microsoft.DurableTask.Client;
using NomCloud.Functions.Cases;
using NomCloud.Functions.Http;
using NomCloud.Functions.Rulings;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.Agreements;

/// <summary>Give a price, or nullify: true.</summary>
internal sealed record AgreementRequest(
    TradeId TradeId, Price? Price = null, bool Nullify = false, string? Note = null);

internal sealed class AgreementRoutes(
    Gate gate, Docket docket, Clerk clerk, TradeStore trades, Section6 rules, PostTradeSettings settings)
{
    [Function(nameof(ProposeAgreement))]
    [Api(
        Callers.Parties,
        "Propose to the other party that a trade be adjusted or nullified.",
        Body = typeof(AgreementRequest),
        Idempotent = true,
        Answer = typeof(CaseView),
        Status = 202)]
    public Task<IResult> ProposeAgreement(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "agreements")] HttpRequest request,
        [DurableClient] DurableTaskClient durable) =>
        gate.AdmitAsync(request, async call =>
        {
            var proposal = await call.BodyAsync<AgreementRequest>();
            var draft = Clerk.Draft(CaseKind.Agreement, call, proposal) with
            {
                Note = RequestBody.Optional(proposal.Note, "note"),
            };
            return call.Accepted(
                await clerk.FindEarlierAsync(draft, call.Aborted) ?? await OpenAsync(call, draft, proposal, durable),
                settings);
        });

    [Function(nameof(ConfirmAgreement))]
    [Api(
        Callers.Parties,
        "Confirm the other party's proposal, which then takes effect.",
        Answer = typeof(CaseView),
        Status = 202)]
    public Task<IResult> ConfirmAgreement(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "agreements/{id}/confirmation")] HttpRequest request,
        string id,
        [DurableClient] DurableTaskClient durable) =>
        gate.AdmitAsync(request, call => AnswerAsync(call, id, ActKind.Confirmed, durable));

    [Function(nameof(DeclineAgreement))]
    [Api(
        Callers.Parties,
        "Decline the other party's proposal, or withdraw your own.",
        Answer = typeof(CaseView),
        Status = 202)]
    public Task<IResult> DeclineAgreement(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "agreements/{id}/refusal")] HttpRequest request,
        string id,
        [DurableClient] DurableTaskClient durable) =>
        gate.AdmitAsync(request, call => AnswerAsync(call, id, ActKind.Declined, durable));

    private static void RefuseIfLate(Call call, DateTimeOffset cutoff)
    {
        if (call.ReceivedAt >= cutoff)
        {
            throw Refuse.Conflict(
                $"§6: An agreement on this trade had to reach the exchange before {EasternTime.Format(cutoff)}.");
        }
    }

    private async Task<Case> OpenAsync(Call call, Case draft, AgreementRequest proposal, DurableTaskClient durable)
    {
        if (proposal is not ({ Nullify: true, Price: null } or { Nullify: false, Price.TenThousandths: > 0 }))
        {
            throw Refuse.Invalid("Give either a price above zero, or nullify: true.");
        }

        var record = await trades.GetAsync(proposal.TradeId.ToString(), call);
        var trade = record.Trade;
        var bar = trade.Linkage is { } linkage
            ? new Reason(
                "§6(j)", $"The trade was made on {linkage.Exchange}, so an agreement on it is for that exchange.")
            : record.Bar(ReviewKind.MutualAgreement, side: null);
        var terms = bar is null
            ? new AgreementTerms(trade.TradeId, proposal.Price, rules.Deadlines.MutualAgreement(trade))
            : throw Refuse.Conflict(bar.ToString());
        RefuseIfLate(call, terms.Cutoff);
        var counterparty = trade.On(call.Caller.SidesIn(trade)[0].Other()).Participant;
        return await clerk.OpenAsync(
            draft with { Agreement = terms, Counterparty = counterparty }, [trade.TradeId], durable);
    }

    private async Task<IResult> AnswerAsync(Call call, string id, ActKind answer, DurableTaskClient durable)
    {
        var open = await docket.GetAsync(id, call) is { Agreement: not null } found
            ? found
            : throw Refuse.NotFound($"agreement '{id}'");
        if (answer == ActKind.Confirmed && call.Caller.Name != open.Counterparty)
        {
            throw Refuse.Forbidden("It is for the other party to confirm your proposal.");
        }

        if (open.Latest(answer) is null)
        {
            RefuseIfLate(call, open.Agreement!.Cutoff);
            open = await clerk.RecordAsync(open, new Act(answer, call.ReceivedAt, call.Caller.Name), latest =>
                latest.Acts is [var first, ..] && first.Kind != answer
                    ? throw Refuse.Conflict($"The proposal was already {first.Kind.Name()}.")
                    : latest, durable);
        }

        return call.Accepted(open, settings);
    }
}
