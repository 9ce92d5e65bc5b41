using NomCloud.Functions.Cases;
using NomCloud.Functions.Http;
using NomCloud.Functions.Rulings;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.Filings;

/// <summary>What a claim on one trade would get now.</summary>
/// <param name="Determination">
/// Its deadline is the last instant to file. Null if the trade is not known as the caller's.
/// </param>
/// <param name="WaitingFor">What a ruling would first have to wait for. The determination is then provisional.</param>
/// <param name="Barred">An earlier ruling leaves nothing to decide.</param>
internal sealed record Preview(TradeId TradeId, Determination? Determination, WaitingFor? WaitingFor, bool Barred);

/// <summary>The same hearing as a real claim gets, with nothing stored.</summary>
internal sealed class PreviewRoutes(
    Gate gate,
    Docket docket,
    TradeStore trades,
    ClaimedTrades claimed,
    CustomerClaims customerClaims,
    ClaimHearing hearing)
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
        gate.AdmitAsync(request, async call =>
        {
            var wanted = await call.BodyAsync<ClaimRequest>();
            var draft = ClaimIntake.Draft(call, wanted);
            var ids = await claimed.NamedAsync(draft, wanted.TradeIds, call.Aborted);
            var page = call.Page(ids);

            // The 200-transaction rule turns on the whole filing, and can apply only if the page has a Customer's
            // claim.
            var records = await LoadAsync(draft, page.Items, call.Aborted);
            var needsAll = ids.Count > page.Items.Count
                && (await customerClaims.OfAsync(draft, records, call.Aborted)).Count > 0;
            return await PreviewAsync(
                draft, page, needsAll ? await LoadAsync(draft, ids, call.Aborted) : records, call.Aborted);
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
        gate.AdmitAsync(request, async call =>
        {
            var pricing = await call.BodyAsync<PricingRequest>();
            var claim = await docket.GetAsync(id, call) is { Claim: not null } found
                ? found
                : throw Refuse.Conflict($"Case {id} is not a filing or an own motion.");
            var entered = new OfficialPrices(pricing.AddTo(claim with { Prices = [] }, call));
            var records = await LoadAsync(claim, await docket.TradesAsync(claim, call.Aborted), call.Aborted);
            var undecided = records
                .Where(record => record.RulingIn(id) is null)
                .Where(record => pricing.Prices is not { Count: > 0 }
                    || ClaimedTrades.SidesIn(claim, record).Any(side => entered.For(record.Trade, side) is not null));
            return await PreviewAsync(
                pricing.AddTo(claim, call),
                call.Page([.. undecided.Select(record => record.Trade.TradeId)]),
                records,
                call.Aborted);
        });

    private async Task<List<TradeRecord>> LoadAsync(Case claim, IEnumerable<TradeId> ids, CancellationToken ct) =>
        (await trades.LoadAsync(ids, ct))
            .Select(row => row.Value)
            .Where(record => ClaimedTrades.SidesIn(claim, record).Count > 0)
            .ToList();

    private async Task<IResult> PreviewAsync(
        Case claim, Page<TradeId> page, List<TradeRecord> records, CancellationToken ct)
    {
        var (amongTwoHundred, _) = await customerClaims.AmongTwoHundredAsync(
            claim, await customerClaims.OfAsync(claim, records, ct), ct);
        var shown = records.IntersectBy(page.Items, record => record.Trade.TradeId)
            .ToDictionary(record => record.Trade.TradeId);
        var findings = await hearing.HearAsync(
            claim,
            [.. shown.Values],
            trade => new ReviewFacts { AmongTwoHundred = amongTwoHundred.Contains(trade.TradeId) },
            ct);
        return Answers.Ok(new Page<Preview>([.. page.Items.Select(id => findings.GetValueOrDefault(id) switch
        {
            null => new Preview(id, null, WaitingFor.Trades, Barred: false),
            { Determination: var heard } when shown[id].Bar(heard.Kind, heard.Side) is { } bar =>
                new(id, heard.Restated(Outcome.Stands, bar), null, Barred: true),
            { Determination: var heard }
                when shown[id].Trade.Linkage is not null && heard.Outcome != Outcome.Untimely =>
                new(id, heard, WaitingFor.ExecutingExchange, Barred: false),
            var finding => new(id, finding.Determination, finding.WaitingFor, Barred: false),
        })], page.Next));
    }
}
