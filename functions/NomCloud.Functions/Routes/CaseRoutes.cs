using NomCloud.Functions.Http;
using NomCloud.Functions.Records.Access;
using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Settings;

namespace NomCloud.Functions.Routes;

internal sealed class CaseRoutes(
    ApiAuthorizer authorizer, CaseStore cases, TradeStore trades, Rulebook rulebook, PostTradeSettings settings)
{
    [Function(nameof(ShowCase))]
    [Api(
        Callers.AnyKey, "Show a case: what it waits for, and what its trades have come to.", Answer = typeof(CaseView))]
    public Task<IResult> ShowCase(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "cases/{id}")] HttpRequest request, string id) =>
        authorizer.AuthorizeAsync(
            request, async call => ApiResults.Ok((await cases.GetAsync(id, call)).ViewFor(call, settings)));

    [Function(nameof(ListCaseTrades))]
    [Api(
        Callers.AnyKey,
        "List a case's trades, with their rulings.",
        Answer = typeof(Page<CaseTrade>),
        Query = ["after", "limit"])]
    public Task<IResult> ListCaseTrades(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "cases/{id}/trades")] HttpRequest request,
        string id) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var page = call.Page(await cases.TradesAsync(await cases.GetAsync(id, call), call.Aborted));
            var rules = await rulebook.CurrentAsync(call.Aborted);
            var shown = (await trades.LoadAsync(page.Items, call.Aborted))
                .Where(row => call.Caller.MaySee(row.Value.Trade))
                .ToDictionary(
                    row => row.Value.Trade.TradeId, row => row.Value.ViewFor(call, rules));
            return ApiResults.Ok(new Page<CaseTrade>(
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
        authorizer.AuthorizeAsync(request, async call =>
        {
            var page = await cases.ListAsync(
                call.Caller.IsStaff() ? CaseStore.ListOfDay(call.Date) : CaseStore.ListOfParty(call.Caller.Name),
                call.Place,
                call.Limit,
                call.Aborted);
            var shown = page.Items.Where(each => each.IsVisibleTo(call.Caller))
                .Select(each => each.BriefFor(call, settings));
            return ApiResults.Ok(new Page<CaseView>([.. shown], page.Next));
        });

    [Function(nameof(ShowQueue))]
    [Api(
        Callers.Staff,
        "List the open cases by deadline, those that need an Official first.",
        Answer = typeof(Page<CaseView>),
        Query = ["after", "limit"])]
    public Task<IResult> ShowQueue(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "queue")] HttpRequest request) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            // The first release counted places in the queue, and a number still skips that many.
            var skip = call.Text("after")?.All(char.IsAsciiDigit) == true ? call.Number("after") : null;
            var page = await cases.QueueAsync(
                skip is null ? call.Place : null, (int)Math.Min(skip ?? 0, int.MaxValue / 2), call.Limit, call.Aborted);
            return ApiResults.Ok(
                new Page<CaseView>([.. page.Items.Select(open => open.BriefFor(call, settings))], page.Next));
        });
}
