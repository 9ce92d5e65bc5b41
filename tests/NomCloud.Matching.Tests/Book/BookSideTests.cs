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
                gone.Unset(OrderState.Live);
                pool.Return(gone);
                Assert.Null(index.Find(new OrderId(gone.Id!)));
            }
            else
            {
                var (order, price) = (
                    pool.Rent(), Price.FromCents(1 + (random.Next(1 + (seed * 9)) * (seed % 3 == 0 ? 5_000 : 1))));
                (order.Id, order.Fingerprint, order.Leaves) = (
                    $"{step}", new OrderId($"{step}").Fingerprint, random.Next(1, 9));
                (order.Side, order.Limit, order.State) = (side, price, OrderState.Live);
                book.Add(order, price, price);
                index.Add(order);
                model.Add(order);
            }

            AssertHolds(book, side, model);
        }
    });

    [Fact]
    public void A_side_with_few_prices_agrees_with_a_sorted_list() => RandomDayTests.ForEachSeed(20, seed =>
    {
        var (random, side, pool) = (new Random(seed), (Side)(seed % 2), new OrderPool());
        var (book, model) = (new BookSide(side, pool), new List<Order>());
        Price[] prices = [side.MarketLimit(), Price.Maximum, .. Enumerable.Range(1, 5).Select(n => Price.FromCents(n))];
        for (var step = 0; step < 600; step++)
        {
            // It stays within four prices for a long time, and then outgrows them.
            var price = prices[random.Next(prices.Length)];
            var levels = model.Select(order => order.Price).Append(price).Distinct().Count();
            if (model.Count > 0 && ((levels > 4 && step < 500) || random.Next(100) < 40))
            {
                var gone = model[random.Next(model.Count)];
                book.Remove(gone);
                model.Remove(gone);
            }
            else
            {
                var order = pool.Rent();
                (order.Side, order.Limit, order.Leaves, order.State) = (side, price, 1 + step, OrderState.Live);
                book.Add(order, price, price);
                model.Add(order);
            }

            AssertHolds(book, side, model);
        }
    });

    private static void AssertHolds(BookSide book, Side side, List<Order> model)
    {
        List<Order> held = [];
        book.CopyTo(held);
        Assert.True(
            held.SequenceEqual(model.OrderBy(order => side == Side.Buy ? Price.Zero - order.Price : order.Price)));
        var best = held.FirstOrDefault()?.Price ?? side.NoPrice();
        Assert.Equal((best, held.Where(order => order.Price == best).Sum(order => order.Leaves)), book.Displayed());
    }
}
