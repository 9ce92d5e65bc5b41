using Microsoft.DurableTask.Client;
using NomCloud.Functions.Http;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Partners;
using NomCloud.Functions.Records.MarketEvents;
using NomCloud.Functions.Settings;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Workflows.MarketEvents;

internal sealed class MarketEventTriggers(
    ApiAuthorizer authorizer,
    EventStore events,
    EventRecorder recorder,
    EventViews views,
    PartnerDirectory partners,
    PartnerSettings partnerSettings,
    PostTradeSettings settings)
{
    [Function(nameof(ListMarketEvents))]
    [Api(
        Callers.Staff,
        "List a day's market events.",
        Answer = typeof(Page<MarketEventView>),
        Query = ["date", "after", "limit"])]
    public Task<IResult> ListMarketEvents(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "market-events")] HttpRequest request) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var found = await events.ListAsync(call.Date, call.Aborted);
            var shown = await Concurrently.SelectAsync(found, each => views.OfAsync(each, call.Aborted), call.Aborted);
            return ApiResults.Ok(call.Page(shown));
        });

    [Function(nameof(ShowMarketEvent))]
    [Api(
        Callers.Staff,
        "Show a market event: each exchange's statistics, the terms, and the rulings so far.",
        Answer = typeof(MarketEventView))]
    public Task<IResult> ShowMarketEvent(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "market-events/{id}")] HttpRequest request,
        string id) =>
        authorizer.AuthorizeAsync(
            request, async call => ApiResults.Ok(await views.OfAsync(await GetAsync(id, call), call.Aborted)));

    [Function(nameof(SuspectMarketEvent))]
    [Api(
        Callers.Official,
        "Open a suspected market event, or widen the one that it overlaps.",
        Body = typeof(SuspicionRequest),
        Answer = typeof(MarketEventView),
        Status = 202)]
    public Task<IResult> SuspectMarketEvent(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "market-events")] HttpRequest request,
        [DurableClient] DurableTaskClient durable) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var (wanted, now, by) = (await call.BodyAsync<SuspicionRequest>(), call.ReceivedAt, call.Caller.Name);
            var note = RequestBody.Optional(wanted.Note, "note");
            var scope = new EventScope(wanted.From, wanted.To ?? now) { Underlyings = wanted.Underlyings ?? [] };
            if ((scope.From > now ? "The period has not begun." : scope.Validate()) is { } fault)
            {
                throw Refuse.Invalid(fault);
            }

            try
            {
                return await AcceptedAsync(
                    call, await recorder.SuspectAsync(scope, by, note, durable, CancellationToken.None));
            }
            catch (InvalidDataException full)
            {
                throw Refuse.Conflict(full.Message);
            }
        });

    [Function(nameof(ProposeEventTerms))]
    [Api(
        Callers.Official,
        "Propose an event's period, reference times and remedy to the partners, and accept them.",
        Body = typeof(ProposalRequest),
        Answer = typeof(MarketEventView),
        Status = 202)]
    public Task<IResult> ProposeEventTerms(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "market-events/{id}/proposals")] HttpRequest request,
        string id,
        [DurableClient] DurableTaskClient durable) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var (wanted, eventId) = (await call.BodyAsync<ProposalRequest>(), (await GetAsync(id, call)).Id);
            List<string> names = [.. (await partners.ListAsync(call.Aborted)).Select(partner => partner.Name)];
            return await RecordAsync(call, eventId, durable, (market, day) =>
            {
                var proposal = Drafted(Negotiable(market), day, wanted, names, call.ReceivedAt);
                return market.With(proposal, call.Caller.Name, call.ReceivedAt).ConsentedTo(
                    proposal.Id, call.Caller.Name, null, call.ReceivedAt);
            });
        });

    [Function(nameof(AcceptEventTerms))]
    [Api(
        Callers.Official,
        "Accept the proposal that leads. When every exchange has, the test is applied.",
        Body = typeof(AcceptanceRequest),
        Answer = typeof(MarketEventView),
        Status = 202)]
    public Task<IResult> AcceptEventTerms(
        [HttpTrigger(
            AuthorizationLevel.Anonymous, "post", Route = "market-events/{id}/acceptance")] HttpRequest request,
        string id,
        [DurableClient] DurableTaskClient durable) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var wanted = await call.BodyAsync<AcceptanceRequest>();
            var (proposal, note) =
                (new ProposalId(wanted.Number, wanted.By), RequestBody.Optional(wanted.Note, "note"));
            return await RecordAsync(call, (await GetAsync(id, call)).Id, durable, (market, _) =>
                market.OnTheTable?.Id switch
                {
                    null => throw Refuse.Conflict("No terms have been proposed."),
                    var leading when leading != proposal =>
                        throw Refuse.Conflict($"The terms on the table are {leading}."),
                    _ when market.Consent == proposal => market,
                    _ => Negotiable(market).ConsentedTo(proposal, call.Caller.Name, note, call.ReceivedAt),
                });
        });

    private static MarketEvent Undetermined(MarketEvent market) =>
        market.BarToChange() is { } bar ? throw Refuse.Conflict(bar) : market;

    private static MarketEvent Negotiable(MarketEvent market) =>
        Undetermined(market).Own.Accepted.Count < EventPosition.MostAcceptances
            ? market
            : throw Refuse.Conflict($"An exchange may accept {EventPosition.MostAcceptances} proposals in one event.");

    private EventProposal Drafted(
        MarketEvent market, MarketDay day, ProposalRequest wanted, List<string> partnerNames, DateTimeOffset now)
    {
        List<string> exchanges = [settings.Exchange, .. partnerNames.Except(wanted.Without)];
        var terms = EventTerms.Of(wanted) with { ReferenceTimes = wanted.ReferenceTimes, Nullify = wanted.Nullify };
        var proposal = market.Draft(terms, exchanges, day) with
        {
            Without = wanted.Without,
            Note = wanted.Without.Count > 0
                ? RequestBody.Required(wanted.Note, "To go on without a partner, note")
                : wanted.Note,
        };
        if ((proposal.Validate() ?? (wanted.To > now ? "The review period must be over." : null)) is { } fault)
        {
            throw Refuse.Invalid(fault);
        }

        var silent = market.Silent(partnerNames, partnerSettings.SilentAfter, now);
        return market.BarToLeavingOut(wanted.Without, silent) is { } bar ? throw Refuse.Conflict(bar) : proposal;
    }

    private async Task<MarketEvent> GetAsync(string id, ApiRequest call) =>
        (MarketEventId.TryParse(id, out var parsed) ? await events.FindAsync(parsed, call.Aborted) : null)
        ?? throw Refuse.NotFound($"market event '{id}'");

    private async Task<IResult> RecordAsync(
        ApiRequest call,
        MarketEventId id,
        DurableTaskClient durable,
        Func<MarketEvent, MarketDay, MarketEvent> change) =>
        await AcceptedAsync(
            call, await recorder.RecordAsync(id, change, CaseEvent.OfficialActed, durable, CancellationToken.None));

    private async Task<IResult> AcceptedAsync(ApiRequest call, MarketEvent market) =>
        call.Accepted($"/market-events/{market.Id}", await views.OfAsync(market, call.Aborted));
}
