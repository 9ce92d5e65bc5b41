using NomCloud.Functions.Http;
using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Records.Tape;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Records.Underlyings;

namespace NomCloud.Functions.Desk.Charts;

/// <summary>For staff only: which quotes are left out as a party's own would tell one party about the other.</summary>
internal sealed class ChartRoutes(
    ApiAuthorizer authorizer, TradeStore trades, TapeReader tape, NewsStore news, Rulebook rulebook)
{
    private const int DefaultSeconds = 30;
    private const int FewestSeconds = 15;
    private const int MostSeconds = 900;

    [Function(nameof(ShowTradeMarket))]
    [Api(
        Callers.Staff,
        "Show the market for some seconds either side of a trade, with its error bands and other strikes.",
        Answer = typeof(TradeMarket),
        Query = ["seconds"])]
    public Task<IResult> ShowTradeMarket(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "desk/trades/{tradeId}/market")] HttpRequest request,
        string tradeId) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var seconds = call.Number("seconds") ?? DefaultSeconds;
            var reach = seconds is >= FewestSeconds and <= MostSeconds
                ? TimeSpan.FromSeconds(seconds)
                : throw Refuse.Invalid($"seconds must be from {FewestSeconds} to {MostSeconds}.");
            try
            {
                return ApiResults.Ok(
                    await ReadAsync(await trades.GetAsync(tradeId, call), reach, call.Aborted));
            }
            catch (TapeDamagedException damage)
            {
                return ApiResults.Problem(StatusCodes.Status503ServiceUnavailable, damage.Message);
            }
        });

    private async Task<TradeMarket> ReadAsync(TradeRecord record, TimeSpan reach, CancellationToken ct)
    {
        var trade = record.Trade;
        if (await tape.CoveredThroughAsync(trade.Engine, ct) is not { } covered || covered < trade.Position)
        {
            throw Refuse.Conflict("The quote tape has not reached this trade yet.");
        }

        var (underlying, moment) = (trade.TradeId.Underlying, ValidQuotes.MomentOf(trade).At);
        var span = new TapeSpan(moment - reach, covered.At < trade.At + reach ? covered.At : trade.At + reach);
        var around = tape.ReadAsync(
            trade.Engine, underlying, span.From, span.To, new HashSet<OptionSeries> { trade.Series }, ct);
        var chain = tape.ReadAsync(trade.Engine, underlying, moment, moment, series: null, ct);
        var known = news.FindAsync(underlying, ct);
        await Task.WhenAll(around, chain, known);
        var own = record.Facts.OfType<Finding>().MaxBy(finding => finding.At)?.Determination.Evidence.OwnQuotesOn;
        return new MarketPicture(trade, await around, await chain, rulebook.EditionOf(record), own ?? [])
            .Over(span, (await known).Nullifications);
    }
}
