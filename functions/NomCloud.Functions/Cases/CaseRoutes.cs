using NomCloud.Functions.Http;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.Cases;

/// <param name="Trade">Null if the trade is not, or not yet, known as the caller's.</param>
internal sealed record CaseTrade(TradeId TradeId, TradeView? Trade);

internal sealed class CaseRoutes(
    Gate gate, Docket docket, TradeStore trades, Section6 rules, PostTradeSettings settings)
{
    [Function(nameof(ShowCase))]
    [Api(
        Callers.AnyKey, "Show a case: what it waits for, and what its trades have come to.", Answer = typeof(CaseView))]
    public Task<IResult> ShowCase(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "cases/{id}")] HttpRequest request, string id) =>
        gate.AdmitAsync(
            request, async call => Answers.Ok(CaseView.Of(await docket.GetAsync(id, call), call, settings)));

    [Function(nameof(ListCaseTrades))]
    [Api(
        Callers.AnyKey,
        "List a case's trades, with their rulings.",
        Answer = typeof(Page<CaseTrade>),
        Query = ["after", "limit"])]
    public Task<IResult> ListCaseTrades(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "cases/{id}/trades")] HttpRequest request,
        string id) =>
        gate.AdmitAsync(request, async call =>
        {
            var page = call.Page(await docket.TradesAsync(await docket.GetAsync(id, call), call.Aborted));
            var shown = (await trades.LoadAsync(page.Items, call.Aborted))
                .Where(row => call.Caller.MaySee(row.Value.Trade))
                .ToDictionary(
                    row => row.Value.Trade.TradeId, row => TradeView.Of(row.Value, call.Caller, rules.Deadlines));
            return Answers.Ok(new Page<CaseTrade>(
                [.. page.Items.Select(each => new CaseTrade(each, shown.GetValueOrDefault(each)))], page.Next));
        });

    [Function(nameof(ListCases))]
    [Api(
        Callers.AnyKey,
        "List cases, newest first: a party's own, or for staff those of a day.",
        Answer = typeof(Page<CaseView>),
        Query = ["date", "after", "limit"])]
    public Task<IResult> ListCases(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "cases")] HttpRequest request) =>
        gate.AdmitAsync(request, async call =>
        {
            var page = await docket.ListAsync(call);
            var shown = page.Items.Where(each => each.IsVisibleTo(call.Caller))
                .Select(each => CaseView.Of(each, call, settings).Brief);
            return Answers.Ok(new Page<CaseView>([.. shown], page.Next));
        });

    [Function(nameof(ShowQueue))]
    [Api(
        Callers.Staff,
        "List the open cases by deadline, those that need an Official first.",
        Answer = typeof(Page<CaseView>),
        Query = ["after", "limit"])]
    public Task<IResult> ShowQueue(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "queue")] HttpRequest request) =>
        gate.AdmitAsync(request, async call => Answers.Ok(call.Page(await docket.ListOpenAsync(call.Aborted)
            .Where(open => open.ClosedAt is null)
            .Select(open => (open.Progress.NeedsOfficial, View: CaseView.Of(open, call, settings).Brief))
            .OrderByDescending(open => open.NeedsOfficial)
            .ThenBy(open => open.View.Deadline ?? DateTimeOffset.MaxValue)
            .ThenBy(open => open.View.ReceivedAt)
            .Select(open => open.View)
            .ToListAsync(call.Aborted))));
}

internal static class CaseAnswers
{
    /// <summary>202, with the case and its address.</summary>
    public static IResult Accepted(this Call call, Case stored, PostTradeSettings settings) =>
        call.Accepted($"/cases/{stored.Id}", CaseView.Of(stored, call, settings));
}
