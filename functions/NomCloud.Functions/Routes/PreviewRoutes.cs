using NomCloud.Functions.Claims;
using NomCloud.Functions.Http;
using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Records.Cases;

namespace NomCloud.Functions.Routes;

/// <summary>The same hearing as a real claim gets, with nothing stored.</summary>
internal sealed class PreviewRoutes(
    ApiAuthorizer authorizer,
    CaseStore cases,
    ClaimedTrades claimed,
    CustomerClaims customerClaims,
    EvidenceGatherer evidence,
    PriceSuggestions suggestions,
    Rulebook rulebook)
{
    [Function(nameof(PreviewFiling))]
    [Api(
        Callers.Parties | Callers.Official,
        "Say what a filing would get now, and by when it must be made. For an Official, an own motion.",
        Body = typeof(ClaimRequest),
        Answer = typeof(Page<Preview>),
        Query = ["after", "limit"])]
    public Task<IResult> PreviewFiling(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "filings/preview")] HttpRequest request) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var wanted = await call.BodyAsync<ClaimRequest>();
            var draft = ClaimIntake.Draft(call, wanted);
            var ids = await claimed.NamedAsync(draft, wanted.TradeIds, call.Aborted);
            var page = call.Page(ids);

            // The 200-transaction rule turns on the whole filing, and can apply only if the page has a Customer's
            // claim.
            var records = await LoadAsync(draft, page.Items, call.Aborted);
            var needsAll = ids.Count > page.Items.Count && customerClaims.AnyIn(draft, records);
            return await PreviewAsync(
                draft, page, needsAll ? await LoadAsync(draft, ids, call.Aborted) : records, call);
        });

    [Function(nameof(PreviewCase))]
    [Api(
        Callers.Staff,
        "Say what a case's undecided trades would get now; with prices, what the trades that those are for would get.",
        Body = typeof(PricingRequest),
        Answer = typeof(Page<Preview>),
        Query = ["after", "limit"])]
    public Task<IResult> PreviewCase(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "cases/{id}/preview")] HttpRequest request,
        string id) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var pricing = await call.BodyAsync<PricingRequest>();
            var claim = await cases.GetAsync(id, call) is ClaimCase found
                ? found
                : throw Refuse.Conflict($"Case {id} is not a filing or an own motion.");
            var prices = await suggestions.PricesInAsync(pricing, claim, call);
            var entered = new OfficialPrices((claim with { Prices = [] }).With(prices).Prices);
            var records = await LoadAsync(claim, await cases.TradesAsync(claim, call.Aborted), call.Aborted);
            var undecided = records
                .Where(record => record.RulingIn(id) is null)
                .Where(record => prices.Count == 0
                    || ClaimedTrades.SidesIn(claim, record).Any(side => entered.For(record.Trade, side) is not null));
            return await PreviewAsync(
                claim.With(prices),
                call.Page([.. undecided.Select(record => record.Trade.TradeId)]),
                records,
                call);
        });

    private async Task<List<TradeRecord>> LoadAsync(ClaimCase claim, IEnumerable<TradeId> ids, CancellationToken ct) =>
        (await claimed.LoadAsync(claim, ids, ct)).ConvertAll(row => row.Value);

    private async Task<IResult> PreviewAsync(
        ClaimCase claim, Page<TradeId> page, List<TradeRecord> records, ApiRequest call)
    {
        var notices = await evidence.NoticesAsync(claim, records, call.Aborted);
        var amongTwoHundred = await customerClaims.PreviewAsync(claim, records, notices, call.Aborted);
        var shown = records.IntersectBy(page.Items, record => record.Trade.TradeId)
            .ToDictionary(record => record.Trade.TradeId);
        var gathered = await evidence.GatherAsync(
            claim,
            [.. shown.Values],
            notices,
            trade => new() { AmongTwoHundred = amongTwoHundred.Contains(trade.TradeId) },
            call.Aborted);
        var (rules, papers) =
            (await rulebook.CurrentAsync(call.Aborted), evidence.PapersOf(claim) with { Confirmations = null });
        return ApiResults.Ok(new Page<Preview>(
            [
                .. page.Items.Select(id => shown.TryGetValue(id, out var record)
                    ? record.Preview(rules.Hear(papers, record, gathered[id], call.ReceivedAt))
                    : new Preview(id, null, WaitingFor.Trades, Barred: false)),
            ],
            page.Next));
    }
}
