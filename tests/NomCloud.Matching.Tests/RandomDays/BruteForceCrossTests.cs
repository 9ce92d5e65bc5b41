namespace NomCloud.Matching.Tests;

/// <summary>
/// Checks the cross against a search of every penny, written from the rule and sharing no code with it.
/// </summary>
public sealed class BruteForceCrossTests
{
    private const int Beyond = 1_000;

    private static readonly OptionSeries Series = OptionSeries.Parse("XYZ270115C00050000");

    [Fact]
    public void The_cross_agrees_with_a_search_of_every_penny()
    {
        HashSet<string> outcomes = [];
        RandomDayTests.ForEachSeed(4_000, seed =>
        {
            var random = new Random(seed);
            var awayBid = random.Next(4) == 0 ? 0 : random.Next(1, 14);
            var book = Enumerable.Range(0, random.Next(2, 9)).Select(_ => Interest.Any(random)).ToList();
            var market = new Setting(
                awayBid,
                random.Next(5) == 0 ? Beyond : awayBid + random.Next(1, 16),
                random.Next(4, 16),
                random.Next(4),
                random.Next(25));

            var expected = Search(market, book, out var outcome);

            outcomes.Add(outcome);
            Assert.Equal(expected, Open(market, book));
        });
        Assert.Equal(["balanced", "buy", "no pair", "no width", "sell", "turning", "uncrossed"], outcomes.Order());
    }

    private static (long Cents, long Paired)? Open(Setting market, List<Interest> book)
    {
        var events = new MatchingEngine().Run(
        [
            EngineCommand.Tick(EasternTime.Parse("2026-03-02T09:30")),
            EngineCommand.Of(
                new SetClass("XYZ")
                {
                    ValidWidth = Price.FromCents(market.Width),
                    DefinedRange = Price.FromCents(market.Range),
                    OpenAfterSeconds = 0,
                }),
            EngineCommand.Of(new ListSeries(Series, Price.FromCents(market.Close))),
            EngineCommand.AwayQuote(
                "CBOE",
                Series,
                new BidAsk(
                    Price.FromCents(market.AwayBid),
                    1,
                    Price.FromCents(market.AwayAsk),
                    market.AwayAsk == Beyond ? 0 : 1)),
            .. book.Select((each, number) => each.ToCommand($"P{number}")),
            EngineCommand.Of(new OpenUnderlying("XYZ")),
        ]);
        var crossed = events.Where(e => e.Kind == EventKind.Trade && e.Has(EventTraits.Opening)).Sum(e => e.Quantity);
        return events.Where(e => e.Kind == EventKind.Opened).ToList() is [var opened]
            ? ((opened.Price?.TenThousandths ?? 0) / Price.PerCent, crossed == opened.Quantity ? crossed : -1)
            : null;
    }

    private static (long Cents, long Paired)? Search(Setting market, List<Interest> book, out string outcome)
    {
        var (buys, sells) = (book.FindAll(each => each.Buys), book.FindAll(each => !each.Buys));
        var (bid, ask) = ValidWidth(market, buys, sells);
        int Demand(int price) => buys.Where(each => each.Limit >= price).Sum(each => each.Size);
        int Supply(int price) => sells.Where(each => each.Limit <= price).Sum(each => each.Size);
        var candidates = Enumerable.Range(1, 60)
            .Where(price =>
                price >= Math.Max(market.AwayBid, bid - market.Range)
                && price <= Math.Min(market.AwayAsk, ask + market.Range))
            .Select(price =>
                (
                    Price: price,
                    Paired: Math.Min(Demand(price), Supply(price)),
                    Imbalance: Demand(price) - Supply(price)))
            .ToList();
        var most = candidates.Select(each => each.Paired).DefaultIfEmpty().Max();
        var best = candidates.FindAll(each => each.Paired == most);
        outcome = !buys.Any(buy => sells.Any(sell => buy.Limit >= sell.Limit)) ? "uncrossed"
            : ask - bid > market.Width ? "no width"
            : most == 0 ? "no pair"
            : best.Any(each => each.Imbalance == 0) ? "balanced"
            : best.All(each => each.Imbalance > 0) ? "buy"
            : best.All(each => each.Imbalance < 0) ? "sell"
            : "turning";
        int Round(int twice) => (twice + (market.Close > 0 && 2 * market.Close < twice ? 0 : 1)) / 2;
        switch (outcome)
        {
            case "balanced":
                var balanced = best.Where(each => each.Imbalance == 0).Select(each => each.Price).ToList();
                var lastOffer = sells.Where(each => each.Limit <= balanced[0]).Max(each => each.Limit);
                var lastBid = buys.Where(each => each.Limit >= balanced[0]).Min(each => each.Limit);
                return (
                    balanced.MinBy(price =>
                        Math.Abs(price - Round(Math.Max(bid, lastOffer) + Math.Min(ask, lastBid)))),
                    most);
            case "turning":
                var (low, high) = (best.Last(each => each.Imbalance > 0), best.First(each => each.Imbalance < 0));
                return (
                    low.Imbalance == -high.Imbalance ? Round(low.Price + high.Price)
                    : low.Imbalance < -high.Imbalance ? low.Price
                    : high.Price,
                    most);
            default:
                return outcome switch
                {
                    "buy" => (best[^1].Price, most),
                    "sell" => (best[0].Price, most),
                    "no width" => null,
                    _ => (0, 0),
                };
        }
    }

    private static (int Bid, int Ask) ValidWidth(Setting market, List<Interest> buys, List<Interest> sells)
    {
        var bids = buys.Where(each => each.IsMaker).Select(each => each.Limit).ToList();
        var asks = sells.Where(each => each.IsMaker).Select(each => each.Limit).ToList();
        return bids.Any(bid => asks.Any(ask => bid > ask))
            ? (market.AwayBid, market.AwayAsk)
            : (
                bids.Where(bid => bid <= market.AwayAsk).Append(market.AwayBid).Max(),
                asks.Where(ask => ask >= market.AwayBid).Append(market.AwayAsk).Min());
    }

    /// <summary>In cents, with zero for no bid or no close.</summary>
    private sealed record Setting(int AwayBid, int AwayAsk, int Width, int Range, int Close);

    private sealed record Interest(bool Buys, int Limit, int Size, bool IsMaker)
    {
        public static Interest Any(Random random)
        {
            var (buys, kind) = (random.Next(2) == 0, random.Next(8));
            return new Interest(
                buys,
                kind == 0
                    ? buys
                        ? Beyond
                        : 0
                    : random.Next(1, 25),
                5 * random.Next(1, 3),
                IsMaker: kind > 5);
        }

        public EngineCommand ToCommand(string name) => EngineCommand.Order(
            name,
            Series,
            new OrderTerms(name, IsMaker ? Capacity.MarketMaker : Capacity.Customer, Buys ? Side.Buy : Side.Sell)
            {
                Protocol = Protocol.Otto,
            },
            Size,
            Limit is 0 or Beyond ? null : Price.FromCents(Limit));
    }
}
