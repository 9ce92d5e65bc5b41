namespace NomCloud.Benchmarks;

/// <summary>
/// Books in which one order meets very many. The time for each order must not grow with their number.
/// </summary>
internal static class LongQueues
{
    private const int Few = 20_000;
    private const int Many = 10 * Few;

    private static readonly OptionSeries Series = OptionSeries.Parse("XYZ270115C00050000");

    public static object Run() => new
    {
        OwnOrdersProRata = Compare(OwnOrders),
        QueuedBeforeOpening = Compare(Queued),
        CancelledRoutes = Compare(CancelledRoutes),
        AwayQuotesAgainstHeld = Compare(AwayQuotesAgainstHeld),
        FailedFillOrKills = Compare(FailedFillOrKills),
    };

    private static object Compare(Action<BenchmarkMarket, int> work)
    {
        var (few, many) = (MicrosecondsEach(work, Few), MicrosecondsEach(work, Many));
        return new { Few, MicrosecondsEachOfFew = few, Many, MicrosecondsEachOfMany = many };
    }

    private static double MicrosecondsEach(Action<BenchmarkMarket, int> work, int count) =>
        Enumerable.Range(0, 3).Min(_ =>
        {
            var market = new BenchmarkMarket();
            market.BeginNextDay();
            market.Send(new SetClass("XYZ") { Allocation = Allocation.ProRata, OpenAfterSeconds = 0 });
            market.Send(new ListSeries(Series));
            var before = Environment.CpuUsage.TotalTime;
            work(market, count);
            return Math.Round((Environment.CpuUsage.TotalTime - before).TotalMicroseconds / count, 2);
        });

    private static void OwnOrders(BenchmarkMarket market, int count)
    {
        market.Send(new OpenUnderlying("XYZ"));
        for (var number = 0; number < count; number++)
        {
            Send(market, number, "MM1", Capacity.MarketMaker, Side.Sell, 100);
        }

        Send(market, count, "MM1", Capacity.MarketMaker, Side.Buy, 100);
        Require(market.Engine.BestQuotes() is [{ BidSize: 1, Ask: null }]);
    }

    /// <summary>The book is crossed, and with only Market Makers' bids it has no Valid Width NBBO to open on.</summary>
    private static void Queued(BenchmarkMarket market, int count)
    {
        for (var number = 0; number < count; number += 2)
        {
            Send(market, number, "F1", Capacity.Customer, Side.Sell, 90 + (number % 10));
            Send(market, number, "MM1", Capacity.MarketMaker, Side.Buy, 100 + (number % 10));
            if (number == 0)
            {
                market.Send(new OpenUnderlying("XYZ"));
            }
        }

        Require(market.Engine.Explain(Series)!.Status == OpeningStatus.TradeNeedsValidWidth);
    }

    private static void CancelledRoutes(BenchmarkMarket market, int count)
    {
        var seek = new OrderTerms("F1", Capacity.Customer, Side.Buy) { Routing = RoutingOption.Seek };
        OpenWithAwayOffer(market, 100);
        List<string> routes = [];
        for (var number = 0; number < count; number++)
        {
            routes.Add(market.Send(Order(number, seek, 1, 100))[^1].RouteId!);
        }

        Require(market.Send(new MassCancel("F1"))[^1].Quantity == count);
        routes.ForEach(route => Require(market.Send(new ReturnRoute(route))[^1].Kind == EventKind.Cancelled));
    }

    private static void AwayQuotesAgainstHeld(BenchmarkMarket market, int count)
    {
        OpenWithAwayOffer(market, 100);
        for (var number = 0; number < count; number++)
        {
            Send(market, number, "F1", Capacity.Customer, Side.Buy, 100);
            market.Send(AwayOffer(100, size: 1 + number));
        }

        Require(market.Engine.BestQuotes() is [var best] && (best.Bid, best.BidSize) == (Price.FromCents(99), count));
    }

    /// <summary>The last contract that each needs is its own Market Maker's.</summary>
    private static void FailedFillOrKills(BenchmarkMarket market, int count)
    {
        var whole = new OrderTerms("MM1", Capacity.MarketMaker, Side.Buy) { TimeInForce = TimeInForce.Fok };
        market.Send(new OpenUnderlying("XYZ"));
        Send(market, 0, "MM1", Capacity.MarketMaker, Side.Sell, 100);
        for (var number = 1; number < count; number++)
        {
            Send(market, number, "MM2", Capacity.MarketMaker, Side.Sell, 100);
            Require(market.Send(Order(number, whole, number + 1, 100)) is [_, { Reason: Reason.Ioc }]);
        }
    }

    private static void OpenWithAwayOffer(BenchmarkMarket market, int cents)
    {
        market.Send(new OpenUnderlying("XYZ"));
        market.Send(AwayOffer(cents, size: 1));
    }

    private static EngineCommand AwayOffer(int cents, int size) =>
        EngineCommand.AwayQuote("CBOE", Series, new BidAsk(null, 0, Price.FromCents(cents), size));

    private static EngineCommand Order(int number, OrderTerms terms, int quantity, int cents) =>
        EngineCommand.Order($"{number}", Series, terms, quantity, Price.FromCents(cents));

    private static void Send(
        BenchmarkMarket market, int number, string name, Capacity capacity, Side side, int cents) =>
        market.Send(Order(number, new(name, capacity, side) { Protocol = Protocol.Otto }, 1, cents));

    private static void Require(bool asExpected)
    {
        if (!asExpected)
        {
            throw new InvalidDataException("The book did not end as it should.");
        }
    }
}
