namespace NomCloud.Matching.Tests;

public sealed class BookSideTests
{
    [Fact]
    public void A_side_and_its_index_agree_with_a_sorted_list() => RandomDayTests.ForEachSeed(30, seed =>
    {
        var (random, side, pool) = (new Random(seed), (Side)(seed % 2), new OrderPool());
        var (book, index, model) = (new BookSide(side, pool), new OrderIndex(pool), new List<Order>());
        for (var step = 0; step < 1_500; step++)
        {
            if (model.Count > 0 && random.Next(100) < (step % 500 < 250 ? 30 : 70))
            {
                var gone = model[random.Next(model.Count)];
                Assert.Same(gone, index.Find(new OrderId(gone.Id!)));
                book.Remove(gone);
                index.Remove(gone);
                model.Remove(gone);
                pool.Return(gone);
                Assert.Null(index.Find(new OrderId(gone.Id!)));
            }
            else
            {
                var (order, price) = (pool.Rent(), Price.FromCents(1 + (random.Next(1 + (seed * 9)) * (seed % 3 == 0 ? 5_000 : 1))));
                (order.Id, order.Fingerprint, order.Leaves) = ($"{step}", new OrderId($"{step}").Fingerprint, random.Next(1, 9));
                book.Add(order, price, price);
                index.Add(order);
                model.Add(order);
            }

            List<Order> held = [];
            book.CopyTo(held);
            Assert.True(held.SequenceEqual(model.OrderBy(order => side == Side.Buy ? Price.Zero - order.Price : order.Price)));
            var best = held.FirstOrDefault()?.Price ?? side.NoPrice();
            Assert.Equal((best, held.Where(order => order.Price == best).Sum(order => order.Leaves)), book.Displayed());
        }
    });

    [Fact]
    public void A_warm_engine_allocates_nothing_for_orders_quotes_replaces_cancels_and_trades()
    {
        var engine = Scenario.Open("class allocation=proRata atrAmount=0.01 atrPostingMs=1").Engine;
        var series = OptionSeries.Parse(ScriptCommand.Symbols["C50"]);
        var buy = new OrderTerms("F1", Capacity.Customer, Side.Buy) { Protocol = Protocol.Otto };
        EngineCommand[] round =
        [
            EngineCommand.AwayQuote("CBOE", series, new BidAsk(Price.FromCents(90), 5, Price.FromCents(103), 5)),
            EngineCommand.MarketMakerQuote("MM1", series, new BidAsk(Price.FromCents(95), 5, Price.FromCents(100), 5)),
            EngineCommand.MarketMakerQuote("MM2", series, new BidAsk(Price.FromCents(95), 5, Price.FromCents(100), 9)),
            EngineCommand.Order("A", series, buy, 3, Price.FromCents(90)),
            EngineCommand.Replace("F1", "A", "B", 20, Price.FromCents(110)),
            default,
            default,
            EngineCommand.AwayQuote("CBOE", series, new BidAsk(Price.FromCents(90), 5, Price.FromCents(104), 5)),
            EngineCommand.Cancel("F1", "B"),
            EngineCommand.Cancel("F1", "B"),
        ];
        var (events, ticks) = (new EventBuffer(), engine.Now.UtcTicks);
        long Allocated(int rounds)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var step = 0; step < rounds * round.Length; step++)
            {
                events.Clear();
                engine.Apply(round[step % round.Length] with { Ticks = ticks += 10 * TimeSpan.TicksPerMillisecond }, events);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated(rounds: 100);

        Assert.Equal(0, Allocated(rounds: 100));
        Assert.Equal(400, engine.Overview().Classes[0].TradesToday);
    }
}
