using NomCloud.Functions.Appeals;
using NomCloud.Functions.Cases;
using NomCloud.Functions.Evidence;
using NomCloud.Functions.Filings;
using NomCloud.Functions.Http;
using NomCloud.Functions.MarketEvents;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.Desk;

/// <summary>
/// Shows the outcome of the two decisions that are final, before either is confirmed. Nothing is stored.
/// </summary>
internal sealed class OutcomeRoutes(
    Gate gate, Docket docket, TradeStore trades, CouncilHearing council, EventStore events, QuoteEvidence evidence,
    Section6 rules)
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
        gate.AdmitAsync(request, async call =>
        {
            var decision = await call.BodyAsync<CouncilDecision>();
            var appeal = await docket.GetAsync(id, call) is { Appeal: not null } found
                ? found
                : throw Refuse.NotFound($"appeal '{id}'");
            var page = call.Page(await docket.TradesAsync(appeal, call.Aborted));
            var records = (await trades.LoadAsync(page.Items, call.Aborted))
                .Select(row => Appealed.Marked(appeal, row.Value));
            return Show(
                await council.HearAsync(appeal, decision, CouncilHearing.Undecided(appeal, records), call.Aborted),
                page.Next);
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
        gate.AdmitAsync(request, async call =>
        {
            var (pricing, open) = (await call.BodyAsync<PricingRequest>(), await docket.GetAsync(id, call));
            var market = EventWorkflow.EventOf(id) is { } of ? await events.FindAsync(of, call.Aborted) : null;
            var terms = market is { Determination.Test.Significant: true, OnTheTable: { } agreed }
                ? new TermsBySeries(agreed.Terms)
                : throw Refuse.Conflict($"Case {id} is not a Significant Market Event.");
            var prices = new OfficialPrices(pricing.AddTo(open, call));
            Price? PriceFor(TradeRecord record) => record.WaitIn(id).For == WaitingFor.OfficialPrice
                ? prices.For(record.Trade, record.Latest(StepKind.Waiting, id)!.Side)?.Entry.TheoreticalPrice
                : null;

            var records = await trades.LoadAsync(await docket.TradesAsync(open, call.Aborted), call.Aborted);
            var page = call.Page([.. records.Select(row => row.Value).Where(record => PriceFor(record) is not null)]);
            var priced = page.Items.ToDictionary(record => record.Trade.TradeId, PriceFor);
            var heard = await evidence.HearAsync(
                page.Items.Select(record => record.Trade),
                trade => rules.MarketEvents.SpanFor(trade, terms.For(trade)),
                (trade, quotes) => rules.MarketEvents.Rule(trade, quotes, terms.For(trade), priced[trade.TradeId]),
                call.Aborted);
            return Show(heard, page.Next);
        });

    private static IResult Show(Dictionary<TradeId, Determination> heard, string? next) =>
        Answers.Ok(
            new Page<Preview>([.. heard.Select(each => new Preview(each.Key, each.Value, null, Barred: false))], next));
}
