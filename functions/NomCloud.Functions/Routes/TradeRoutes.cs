using NomCloud.Functions.Http;
using NomCloud.Functions.Records.Access;
using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Records.Trades;

namespace NomCloud.Functions.Routes;

internal sealed class TradeRoutes(ApiAuthorizer authorizer, TradeStore trades, BlotterStore blotters, Rulebook rulebook)
{
    [Function(nameof(ShowTrade))]
    [Api(
        Callers.AnyKey,
        "Show a trade, its status and its rulings. A party sees only its own trades.",
        Answer = typeof(TradeView))]
    public Task<IResult> ShowTrade(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "trades/{tradeId}")] HttpRequest request,
        string tradeId) =>
        authorizer.AuthorizeAsync(
            request,
            async call => ApiResults.Ok(
                (await trades.GetAsync(tradeId, call)).ViewFor(call, await rulebook.CurrentAsync(call.Aborted))));

    [Function(nameof(ShowAuditTrail))]
    [Api(
        Callers.AnyKey,
        "Show all that has happened to a trade, in order.",
        Answer = typeof(Page<AuditEntry>),
        Query = ["after", "limit"])]
    public Task<IResult> ShowAuditTrail(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "trades/{tradeId}/audit")] HttpRequest request,
        string tradeId) =>
        authorizer.AuthorizeAsync(
            request,
            async call =>
                ApiResults.Ok(call.Page(AuditTrail.Of(await trades.GetAsync(tradeId, call), call.ReceivedAt))));

    [Function(nameof(ListTrades))]
    [Api(
        Callers.AnyKey,
        "List a day's trades: a party's own, newest first. Staff name a participant, or an underlying to read it in "
            + "order.",
        Answer = typeof(Page<TradeView>),
        Query = ["date", "root", "participant", "underlying", "after", "limit"])]
    public Task<IResult> ListTrades(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "trades")] HttpRequest request) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var (after, limit) = (call.Text("after") is { } id ? await trades.GetAsync(id, call) : null, call.Limit);
            var party = call.Caller.IsStaff() ? call.Text("participant") : call.Caller.Name;
            var found = party is null
                ? await OfUnderlyingAsync(call, after?.Trade, limit + 1)
                : await OfPartyAsync(call, RequestBody.Name(party, "participant"), after?.Trade, limit + 1);
            var rules = await rulebook.CurrentAsync(call.Aborted);
            var shown = found.Take(limit)
                .Where(record => call.Caller.MaySee(record.Trade))
                .Select(record => record.ViewFor(call, rules));
            return ApiResults.Ok(new Page<TradeView>(
                [.. shown], found.Count > limit ? found[limit - 1].Trade.TradeId.ToString() : null));
        });

    private async Task<List<TradeRecord>> OfUnderlyingAsync(ApiRequest call, Trade? after, int count) =>
        call.Text("underlying")?.ToUpperInvariant() is { } underlying && UnderlyingSymbol.IsValid(underlying)
            ? await trades.ListAsync(after?.TradeId ?? new TradeId(underlying, call.Date, 0), call.Aborted, count)
                .Select(row => row.Value).Take(count).ToListAsync(call.Aborted)
            : throw Refuse.Invalid($"Name a participant, or an underlying of {UnderlyingSymbol.Form}.");

    private async Task<List<TradeRecord>> OfPartyAsync(ApiRequest call, string party, Trade? after, int count)
    {
        var day = after?.TradeId.Date ?? call.Date;
        var (from, to) = (EasternTime.At(day, TimeOnly.MinValue), after?.At ?? EasternTime.At(day, TimeOnly.MaxValue));
        var lines = blotters.ListAsync(party, call.Text("root")?.ToUpperInvariant(), from, to, call.Aborted);
        var ids = await (after is null ? lines : lines.SkipWhile(line => line.TradeId != after.TradeId).Skip(1))
            .Select(line => line.TradeId).Take(count).ToListAsync(call.Aborted);
        return [.. (await trades.LoadAsync(ids, call.Aborted)).Select(row => row.Value)];
    }
}
