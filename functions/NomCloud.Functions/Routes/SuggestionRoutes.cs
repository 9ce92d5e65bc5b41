using NomCloud.Files;
using NomCloud.Functions.Claims;
using NomCloud.Functions.Http;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Trades;

namespace NomCloud.Functions.Routes;

/// <summary>
/// Helps an Official to a Theoretical Price. Nothing is stored. It is for staff only, since the quotes that are left
/// out would tell one party about the other.
/// </summary>
internal sealed class SuggestionRoutes(
    ApiAuthorizer authorizer, CaseStore cases, TradeStore trades, PriceSuggestions suggestions)
{
    [Function(nameof(SuggestTradePrice))]
    [Api(
        Callers.Staff,
        "Suggest a bid and an offer for a trade, with its neighbouring strikes. With a case, as that case sees it.",
        Answer = typeof(Suggestion),
        Query = ["case"])]
    public Task<IResult> SuggestTradePrice(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "trades/{tradeId}/suggestion")] HttpRequest request,
        string tradeId) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var record = await trades.GetAsync(tradeId, call);
            var open = call.Text("case") is { } id ? await cases.GetAsync(id, call) as PricedCase : null;
            return ApiResults.Ok((await suggestions.ForAsync([record], open, call.Aborted))[record.Trade.TradeId]);
        });

    [Function(nameof(SuggestCasePrices))]
    [Api(
        Callers.Staff,
        "Suggest a bid and an offer for each series in which a case waits for a Theoretical Price.",
        Answer = typeof(Page<SeriesSuggestion>),
        Query = ["after", "limit"])]
    public Task<IResult> SuggestCasePrices(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "cases/{id}/suggestions")] HttpRequest request,
        string id) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var open = await cases.GetAsync(id, call) as PricedCase
                ?? throw Refuse.Conflict($"Case {id} is not waiting for a Theoretical Price.");
            var page = call.Page(
                [.. (await suggestions.WaitingAsync(open, call)).GroupBy(record => record.Trade.Series)]);
            var made = await suggestions.ForAsync(page.Items.SelectMany(series => series), open, call.Aborted);
            return ApiResults.Ok(new Page<SeriesSuggestion>(
                [.. page.Items.Select(
                    series => Summary(series.Key, [.. series.Select(each => each.Trade.TradeId)], made))],
                page.Next));
        });

    [Function(nameof(ReadProviderPrices))]
    [Api(
        Callers.Staff,
        "Read an outside provider's bids and offers out of a CSV, TSV or xlsx file, to preview or set them.",
        Consumes = "application/octet-stream",
        Answer = typeof(Page<ProviderPrice>))]
    public Task<IResult> ReadProviderPrices(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "provider-prices")] HttpRequest request) =>
        authorizer.AuthorizeAsync(request, async _ => ApiResults.Ok(new Page<ProviderPrice>(
            await BodyBytes.ReadFileAsync(request, file => ProviderPriceFile.Read(file, PricingRequests.MostPrices)),
            null)));

    private static SeriesSuggestion Summary(
        OptionSeries series, List<TradeId> ids, Dictionary<TradeId, Suggestion> made)
    {
        var priced = ids.FindAll(id => made[id].SuggestedPrice is not null);
        var shown = priced is [var first, ..] ? first : ids[0];
        var markets = priced.Select(id => (made[id].SuggestedPrice!.Bid, made[id].SuggestedPrice!.Ask)).Distinct();
        return new(
            series,
            ids.Count,
            priced.Count,
            shown,
            made[shown].SuggestedPrice,
            made[shown].WhyNone,
            markets.Count() > 1);
    }
}
