using Microsoft.AspNetCore.Http;
using NomCloud.Contracts;
using NomCloud.Engine.Sequencing;
using NomCloud.Matching;

namespace NomCloud.Engine.Routes;

/// <summary>Queries of the book: what the filings have the exchange publish, and what its staff ask.</summary>
internal static class MarketRoutes
{
    // Trading waits while the explanations are worked out.
    private const int MostExplained = 500;

    private static readonly Role[] Staff = [Role.Operator, Role.Official];

    public static void Map(AuthorizedRoutes routes, Sequencer sequencer)
    {
        routes.ForAnonymous("/settings", async context =>
            await context.AnswerAsync(
                await sequencer.QueryAnonymouslyAsync(engine => engine.Settings(), context.RequestAborted)));

        routes.ForAnonymous("/settings/{underlying}", async context =>
        {
            var all = await sequencer.QueryAnonymouslyAsync(engine => engine.Settings(), context.RequestAborted);
            await context.AnswerAsync(all.GetValueOrDefault(Underlying(context)) ?? throw NotListed("underlying"));
        });

        routes.ForAnonymous("/quotes/{underlying}", async context =>
        {
            var underlying = Underlying(context);
            var quotes =
                await sequencer.QueryAnonymouslyAsync(engine => engine.BestQuotes(underlying), context.RequestAborted);
            await context.AnswerAsync(quotes.Count > 0 ? quotes : throw NotListed("underlying"));
        });

        routes.For(Staff, HttpMethods.Get, "/overview", async (context, _) =>
            await context.AnswerAsync(await sequencer.QueryAsync(engine => engine.Overview())));

        routes.For(Staff, HttpMethods.Get, "/overview/{underlying}", async (context, _) =>
        {
            var underlying = Underlying(context);
            await context.AnswerAsync(await sequencer.QueryAsync(engine => ClassWaiting(engine, underlying)));
        });

        routes.For([Role.Participant], HttpMethods.Get, "/lockouts", async (context, holder) =>
            await context.AnswerAsync(await sequencer.QueryAsync(engine => engine.LockoutsOf(holder.Caller.Name))));

        routes.For(Staff, HttpMethods.Get, "/series/{series}/opening", async (context, _) =>
        {
            if (!OptionSeries.TryParse((string?)context.Request.RouteValues["series"], out var series))
            {
                throw new ProblemException(
                    StatusCodes.Status400BadRequest, "A series is an OCC symbol, such as XYZ270115C00050000.");
            }

            await context.AnswerAsync(
                await sequencer.QueryAsync(engine => engine.Explain(series)) ?? throw NotListed("series"));
        });
    }

    private static object ClassWaiting(MatchingEngine engine, string underlying)
    {
        var quotes = engine.BestQuotes(underlying) is { Count: > 0 } listed ? listed : throw NotListed("underlying");
        var waiting = quotes.Where(quote => quote.State != SeriesState.Open).ToList();
        return new
        {
            Underlying = underlying,
            Series = quotes.Count,
            Open = quotes.Count - waiting.Count,
            NotOpen = waiting.Take(MostExplained).Select(quote => engine.Explain(quote.Series)).ToList(),
        };
    }

    private static string Underlying(HttpContext context) =>
        ((string)context.Request.RouteValues["underlying"]!).ToUpperInvariant();

    private static ProblemException NotListed(string what) =>
        new(StatusCodes.Status404NotFound, $"This engine lists no such {what}.");
}
