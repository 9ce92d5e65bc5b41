namespace NomCloud.Matching.Tests;

/// <summary>Long queues in an open series are indexed. An engine that has just been loaded has no index.</summary>
public sealed class DeepBookTests
{
    private static readonly OptionSeries Series = OptionSeries.Parse(ScriptCommand.Symbols["C50"]);

    [Fact]
    public void The_indexes_give_the_same_events_as_walks_through_the_book()
    {
        List<EngineEvent> all = [];
        RandomDayTests.ForEachSeed(6, seed =>
        {
            var (random, engine) = (new Random(seed), Scenario.Open("away CBOE 0.90x1 1.00x1").Engine);
            const int queued = 3 * QueuedMakers.LongestWalk;
            engine.Run(Enumerable.Range(0, queued).Select(number => Bid(random, number, RoutingOption.Dnr, 100)));
            for (var number = queued; number < queued + 250; number++)
            {
                var command = Next(random, number, engine);
                var walked = engine.Reloaded().Run(command);

                Assert.Equal(walked.Json(), engine.Run(command).Json());
                engine.CheckInvariants();
                all.AddRange(walked);
            }
        });

        Assert.Contains(all, e => e.Kind == EventKind.Routed);
        Assert.Contains(all, e => e is { Kind: EventKind.Trade, Seller.Terms.TimeInForce: TimeInForce.Fok });
        Assert.Contains(all, e => e is { Reason: Reason.Ioc, Order.Terms.TimeInForce: TimeInForce.Fok });
    }

    private static EngineCommand Next(Random random, int number, MatchingEngine engine) => random.Next(12) switch
    {
        < 3 => EngineCommand.AwayQuote(
            "CBOE", Series, new BidAsk(Price.FromCents(90), 1, Price.FromCents(random.Next(98, 102)), 1)),
        < 6 => Bid(random, number, RoutingOption.Srch, random.Next(98, 102)),
        < 8 when engine.Overview().Routes is [var route, ..] => EngineCommand.Of(new ReturnRoute(route.RouteId)),
        < 9 when random.Next(number) is var earlier =>
            EngineCommand.Replace(Owner(earlier), $"{earlier}", null, random.Next(1, 4), null),
        < 10 when random.Next(number) is var earlier => EngineCommand.Cancel(Owner(earlier), $"{earlier}"),
        _ => FillOrKill(random, number, engine),
    };

    /// <summary>Mostly for all that is bid but for a little, which its own Market Maker's share rules out.</summary>
    private static EngineCommand FillOrKill(Random random, int number, MatchingEngine engine) => EngineCommand.Order(
        $"{number}",
        Series,
        new OrderTerms(Owner(number), Capacity.MarketMaker, Side.Sell) { TimeInForce = TimeInForce.Fok },
        Math.Max(1, random.Next(3) == 0 ? random.Next(5) : (int)engine.BestQuotes()[0].BidSize - random.Next(25)),
        Price.FromCents(random.Next(98, 101)));

    private static EngineCommand Bid(Random random, int number, RoutingOption routing, int cents) =>
        EngineCommand.Order(
            $"{number}",
            Series,
            new OrderTerms(Owner(number), Capacity.MarketMaker, Side.Buy)
            {
                Routing = routing,
                Iso = random.Next(4) == 0,
            },
            random.Next(1, 4),
            Price.FromCents(cents));

    private static string Owner(int number) => $"MM{number % 12}";
}
