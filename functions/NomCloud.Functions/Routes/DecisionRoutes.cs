using Microsoft.DurableTask.Client;
using NomCloud.Functions.Claims;
using NomCloud.Functions.Http;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Settings;

namespace NomCloud.Functions.Routes;

/// <summary>
/// What an Official decides in a case. Each decision is stored, or refused with its reason; none is dropped.
/// </summary>
internal sealed class DecisionRoutes(
    ApiAuthorizer authorizer,
    CaseStore cases,
    CaseLauncher launcher,
    TradeStore trades,
    PriceSuggestions suggestions,
    PostTradeSettings settings)
{
    [Function(nameof(SetPrices))]
    [Api(
        Callers.Official,
        "Set the Theoretical Prices that a case waits for: your own, a provider's, or the suggested ones.",
        Body = typeof(PricingRequest),
        Answer = typeof(CaseView),
        Status = 202)]
    public Task<IResult> SetPrices(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "cases/{id}/prices")] HttpRequest request,
        string id,
        [DurableClient] DurableTaskClient durable) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var pricing = await call.BodyAsync<PricingRequest>();
            var open = await cases.GetAsync(id, call) as PricedCase
                ?? throw Refuse.Conflict($"Case {id} is not waiting for a Theoretical Price.");
            var prices = pricing is { Prices.Count: > 0 } or { ProviderPrices.Count: > 0 }
                or { AcceptSuggestions.Count: > 0 }
                ? await suggestions.PricesInAsync(pricing, open, call)
                : throw Refuse.Invalid("prices must hold at least one price.");
            if (!prices.ExceptBy(open.Prices.Select(Given), Given).Any())
            {
                // The same Official is repeating a request whose answer was lost.
                return call.Accepted(open, settings);
            }

            open.With(prices);

            // A provider's market serves whichever side waits, and a suggestion is only for what waits.
            var entries = prices.Where(price => price.Source?.Kind != PriceSourceKind.Suggestion)
                .Select(price => price.Source is null ? price.Entry : price.Entry with { Side = null }).ToList();
            var named = await trades.LoadAsync(
                entries.Select(entry => entry.TradeId).OfType<TradeId>().Distinct(), call.Aborted);
            var waiting = named
                .Where(row =>
                    (row.Value.WaitIn(id, call.ReceivedAt) is (WaitingFor.OfficialPrice, var cutoff)
                        && !(call.ReceivedAt > cutoff))
                    || (row.Value.RulingIn(id) is { Determination.TheoreticalPrice: null } ruling
                        && row.Value.IsFlagged(ruling, call.ReceivedAt)))
                .Select(row => row.Value.Trade.TradeId)
                .ToHashSet();
            var requests = open.Progress.PriceRequests.ToLookup(each => each.Series, each => each.Side);
            foreach (var entry in entries)
            {
                var awaited = entry.TradeId is { } trade
                    ? waiting.Contains(trade)
                    : requests[entry.Series!.Value].Any(side => side is null || side == (entry.Side ?? side));
                if (!awaited)
                {
                    throw Refuse.Conflict($"Case {id} is not waiting for a Theoretical Price for "
                        + $"{entry.TradeId?.ToString() ?? entry.Series.ToString()}.");
                }
            }

            var act = new Act(
                ActKind.Priced, call.ReceivedAt, call.Caller.Name, RequestBody.Optional(pricing.Note, "note"));
            return call.Accepted(
                await launcher.RecordAsync(open, act, latest => latest.With(prices), durable), settings);
        });

    [Function(nameof(ConfirmRulings))]
    [Api(
        Callers.Official,
        "Confirm the rulings that a case holds for confirmation.",
        Body = typeof(ActRequest),
        Answer = typeof(CaseView),
        Status = 202)]
    public Task<IResult> ConfirmRulings(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "cases/{id}/confirmation")] HttpRequest request,
        string id,
        [DurableClient] DurableTaskClient durable) =>
        authorizer.AuthorizeAsync(request, call =>
            RecordAsync(
                call,
                id,
                ActKind.Confirmed,
                open => open.Progress.Tally.Unconfirmed > 0,
                "has no ruling to confirm",
                durable));

    [Function(nameof(ReplaceFlagged))]
    [Api(
        Callers.Official,
        "Rule again on a case's flagged trades, under the 200-transaction rule.",
        Body = typeof(ActRequest),
        Answer = typeof(CaseView),
        Status = 202)]
    public Task<IResult> ReplaceFlagged(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "cases/{id}/replacement")] HttpRequest request,
        string id,
        [DurableClient] DurableTaskClient durable) =>
        authorizer.AuthorizeAsync(request, call =>
            RecordAsync(
                call,
                id,
                ActKind.ReplacedFlagged,
                open => open.Progress.Tally.Flagged > 0,
                "has no flagged ruling",
                durable));

    private static (PriceEntry, PriceSource?, string) Given(OfficialPrice price) =>
        (price.Entry, price.Source, price.By);

    private async Task<IResult> RecordAsync(
        ApiRequest call, string id, ActKind kind, Func<Case, bool> allowed, string otherwise, DurableTaskClient durable)
    {
        var act = new Act(kind, call.ReceivedAt, call.Caller.Name, RequestBody.Optional(
            (await call.BodyAsync<ActRequest>()).Note, "note"));
        var recorded = await launcher.RecordAsync(
            await cases.GetAsync(id, call), act, open =>
                allowed(open) ? open : throw Refuse.Conflict($"Case {id} {otherwise}."), durable);
        return call.Accepted(recorded, settings);
    }
}
