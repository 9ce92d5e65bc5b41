using Microsoft.DurableTask.Client;
using NomCloud.Functions.Cases;
using NomCloud.Functions.Http;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.Filings;

/// <param name="Note">How the prices were arrived at, for the record.</param>
internal sealed record PricingRequest(IReadOnlyList<PriceEntry>? Prices = null, string? Note = null)
{
    private const int MostPrices = 20_000;

    /// <exception cref="RefusalException">
    /// An entry is malformed, or is for something that has its price already.
    /// </exception>
    public Case AddTo(Case open, Call call)
    {
        var taken = open.Prices.ToDictionary(price => price.Entry.Target);
        foreach (var entry in Prices ?? [])
        {
            if (entry is not ({ TradeId: not null, Series: null, Side: null } or { TradeId: null, Series: not null }))
            {
                throw Refuse.Invalid("Each price is for either a tradeId, or a series with an optional side.");
            }

            if (!taken.TryAdd(entry.Target, new OfficialPrice(entry, call.Caller.Name, call.ReceivedAt)))
            {
                var first = taken[entry.Target];
                throw Refuse.Conflict($"{first.By} has already priced "
                    + $"{entry.TradeId?.ToString() ?? entry.Series.ToString()} at {first.Entry.TheoreticalPrice}.");
            }
        }

        return taken.Count > MostPrices
            ? throw Refuse.TooLarge($"A case may have {MostPrices:N0} prices.")
            : open with { Prices = [.. taken.Values] };
    }
}

internal sealed record ActRequest(string? Note = null);

/// <summary>
/// What an Official decides in a case. Each decision is stored, or refused with its reason; none is dropped.
/// </summary>
internal sealed class DecisionRoutes(
    Gate gate, Docket docket, Clerk clerk, TradeStore trades, PostTradeSettings settings)
{
    [Function(nameof(SetPrices))]
    [Api(
        Callers.Official,
        "Set the Theoretical Prices that a case waits for.",
        Body = typeof(PricingRequest),
        Answer = typeof(CaseView),
        Status = 202)]
    public Task<IResult> SetPrices(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "cases/{id}/prices")] HttpRequest request,
        string id,
        [DurableClient] DurableTaskClient durable) =>
        gate.AdmitAsync(request, async call =>
        {
            var pricing = await call.BodyAsync<PricingRequest>();
            var open = await docket.GetAsync(id, call);
            var entries = pricing.Prices is { Count: > 0 } some
                ? some
                : throw Refuse.Invalid("prices must hold at least one price.");
            if (!entries.Except(open.Prices.Where(price => price.By == call.Caller.Name).Select(price => price.Entry))
                .Any())
            {
                // The same Official is repeating a request whose answer was lost.
                return call.Accepted(open, settings);
            }

            pricing.AddTo(open, call);

            var named = await trades.LoadAsync(entries.Select(entry => entry.TradeId).OfType<TradeId>(), call.Aborted);
            var waiting = named
                .Where(row =>
                    (row.Value.WaitIn(id) is (WaitingFor.OfficialPrice, var cutoff) && !(call.ReceivedAt > cutoff))
                    || (row.Value.RulingIn(id) is { Determination.TheoreticalPrice: null } ruling
                        && row.Value.IsFlagged(ruling)))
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
                await clerk.RecordAsync(open, act, latest => pricing.AddTo(latest, call), durable), settings);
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
        gate.AdmitAsync(request, call =>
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
        gate.AdmitAsync(request, call =>
            RecordAsync(
                call,
                id,
                ActKind.ReplacedFlagged,
                open => open.Progress.Tally.Flagged > 0,
                "has no flagged ruling",
                durable));

    private async Task<IResult> RecordAsync(
        Call call, string id, ActKind kind, Func<Case, bool> allowed, string otherwise, DurableTaskClient durable)
    {
        var act = new Act(kind, call.ReceivedAt, call.Caller.Name, RequestBody.Optional(
            (await call.BodyAsync<ActRequest>()).Note, "note"));
        var recorded = await clerk.RecordAsync(
            await docket.GetAsync(id, call), act, open =>
                allowed(open) ? open : throw Refuse.Conflict($"Case {id} {otherwise}."), durable);
        return call.Accepted(recorded, settings);
    }
}
