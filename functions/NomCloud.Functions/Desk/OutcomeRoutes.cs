using NomCloud.Functions.Claims;
using NomCloud.Functions.Http;
using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.MarketEvents;
using NomCloud.Functions.Records.Tape;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Workflows.Appeals;

namespace NomCloud.Functions.Desk;

/// <summary>
/// Shows the outcome of the two decisions that are final, before either is confirmed. Nothing is stored.
/// </summary>
internal sealed class OutcomeRoutes(
    ApiAuthorizer authorizer,
    CaseStore cases,
    TradeStore trades,
    CouncilHearing council,
    EventStore events,
    QuoteEvidence evidence,
    PriceSuggestions suggestions,
    Rulebook rulebook)
{
    [Function(nameof(PreviewAppealDecision))]
    [Api(
        Callers.Official,
        "Say what an appeal's trades would get from a panel's decision.",
        Body = typeof(CouncilDecision),
        Answer = typeof(Page<Preview>),
        Query = ["after", "limit"])]
    public Task<IResult> PreviewAppealDecision(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "desk/appeals/{id}/preview")] HttpRequest request,
        string id) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var decision = await call.BodyAsync<CouncilDecision>();
            var appeal = await cases.GetAsync<AppealCase>(id, call, "appeal");
            var page = call.Page(await cases.TradesAsync(appeal, call.Aborted));
            var records = (await trades.LoadAsync(page.Items, call.Aborted)).Select(row => row.Value);
            return Show(await council.DecideAsync(appeal, decision, records, call.Aborted), page.Next);
        });

    [Function(nameof(PreviewEventPrices))]
    [Api(
        Callers.Official,
        "Say what a market event's waiting trades would get at some Theoretical Prices.",
        Body = typeof(PricingRequest),
        Answer = typeof(Page<Preview>),
        Query = ["after", "limit"])]
    public Task<IResult> PreviewEventPrices(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "desk/market-events/{id}/preview")]
        HttpRequest request,
        string id) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var (pricing, open) = (await call.BodyAsync<PricingRequest>(), await cases.GetAsync(id, call));
            var market = MarketEventCase.EventOf(id) is { } of ? await events.FindAsync(of, call.Aborted) : null;
            var terms = market is { Determination.Test.Significant: true, OnTheTable: { } agreed }
                ? new TermsBySeries(agreed.Terms)
                : throw Refuse.Conflict($"Case {id} is not a Significant Market Event.");
            var priced = (PricedCase)open;
            var prices = new OfficialPrices(priced.With(await suggestions.PricesInAsync(pricing, priced, call)).Prices);
            Side? Asked(TradeRecord record) => record.FactIn<Finding>(id)?.Determination.Side;

            var waiting = await suggestions.WaitingAsync(priced, call);
            var page = call.Page(waiting.FindAll(record => prices.For(record.Trade, Asked(record)) is not null));
            var shown = page.Items.ToDictionary(
                record => record.Trade.TradeId,
                record => (Rules: rulebook.MarketEvents.For(record), Side: Asked(record)));
            var heard = await evidence.WithQuotesAsync(
                page.Items.Select(record => record.Trade),
                trade => shown[trade.TradeId].Rules.SpanFor(trade, terms.For(trade)),
                (trade, quotes) =>
                    shown[trade.TradeId].Rules.RuleAt(
                        trade, quotes, terms.For(trade), prices, shown[trade.TradeId].Side),
                call.Aborted);
            return Show(heard, page.Next);
        });

    private static IResult Show(Dictionary<TradeId, Determination> heard, string? next) =>
        ApiResults.Ok(
            new Page<Preview>([.. heard.Select(each => new Preview(each.Key, each.Value, null, Barred: false))], next));
}
