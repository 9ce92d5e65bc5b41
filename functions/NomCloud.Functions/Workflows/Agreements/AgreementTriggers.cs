using Microsoft.DurableTask.Client;
using NomCloud.Functions.Http;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Records.Access;
using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Settings;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Workflows.Agreements;

internal sealed class AgreementTriggers(
    ApiAuthorizer authorizer,
    CaseStore cases,
    CaseRequests requests,
    CaseLauncher launcher,
    TradeStore trades,
    AgreementRelay relay,
    Rulebook rulebook,
    PostTradeSettings settings)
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
        authorizer.AuthorizeAsync(request, async call =>
        {
            var proposal = await call.BodyAsync<AgreementRequest>();
            var note = RequestBody.Optional(proposal.Note, "note");
            var opened = await requests.OpenAsync(call, CaseKind.Agreement, proposal, durable, async named =>
                await launcher.StoreAsync(
                    named(await DraftAsync(call, proposal) with { Note = note }), [proposal.TradeId]));
            return call.Accepted(opened, settings);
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
        authorizer.AuthorizeAsync(request, call => AnswerAsync(call, id, ActKind.Confirmed, durable));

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
        authorizer.AuthorizeAsync(request, call => AnswerAsync(call, id, ActKind.Declined, durable));

    private async Task<AgreementCase> DraftAsync(ApiRequest call, AgreementRequest proposal)
    {
        if (proposal is not ({ Nullify: true, Price: null } or { Nullify: false, Price.TenThousandths: > 0 }))
        {
            throw Refuse.Invalid("Give either a price above zero, or nullify: true.");
        }

        var (record, rules) =
            (await trades.GetAsync($"{proposal.TradeId}", call), await rulebook.CurrentAsync(call.Aborted));
        var trade = record.Trade;
        var other = call.Caller.SidesIn(trade)[0].Other();
        var away = await relay.AwayAsync(trade, other, call.Aborted);
        var bar = away is { ExecutedThere: true }
            ? rules.TooLateToAgree(trade, call.ReceivedAt)
            : rules.BarToAgreement(record, call.ReceivedAt);
        var terms = new AgreementTerms(trade.TradeId, proposal.Price, rules.Deadlines.MutualAgreement(trade));
        return bar is null
            ? new AgreementCase(terms, away?.Partner ?? trade.On(other).Participant) { Away = away }
            : throw Refuse.Conflict(bar);
    }

    private async Task<IResult> AnswerAsync(ApiRequest call, string id, ActKind answer, DurableTaskClient durable)
    {
        var open = await cases.GetAsync<AgreementCase>(id, call, "agreement");
        if (open.Away is { ExecutedThere: true } away && call.Caller.Name == away.Partner)
        {
            throw Refuse.Forbidden("The executing exchange answers through its queue.");
        }

        if (answer == ActKind.Confirmed && call.Caller.Name != open.Counterparty)
        {
            throw Refuse.Forbidden("It is for the other party to confirm your proposal.");
        }

        if (open.Latest(answer) is null)
        {
            var trade = (await trades.FindAsync(open.Agreement.TradeId, call.Aborted))!.Trade;
            if ((await rulebook.CurrentAsync(call.Aborted)).TooLateToAgree(trade, call.ReceivedAt) is { } late)
            {
                throw Refuse.Conflict(late);
            }

            open = (AgreementCase)await launcher.RecordAsync(
                open, new Act(answer, call.ReceivedAt, call.Caller.Name), latest =>
                latest.Acts is [var first, ..] && first.Kind != answer
                    ? throw Refuse.Conflict($"The proposal was already {first.Kind.Name()}.")
                    : latest, durable);
        }

        return call.Accepted(open, settings);
    }
}
