namespace NomCloud.Rules.Tests;

public sealed class QuoteHistoryTests
{
    [Theory]
    [InlineData(3, 0)]
    [InlineData(30, 0)]
    [InlineData(30, 1)]
    public void The_market_at_any_moment_is_that_of_each_sources_last_quote(int sources, int sequenceStep)
    {
        // Some sources quote seldom, many quotes share an instant, and no two names are the same object.
        var random = new Random(sources);
        var at = EasternTime.Parse("2026-03-02T10:00:00");
        var quotes = Enumerable.Range(0, 500).Select(index => new SeriesQuote(
            new(at = at.AddTicks(random.Next(12) == 0 ? 1 : 0), index * sequenceStep),
            $"X{(random.Next(20) == 0 ? random.Next(sources) : random.Next(2))}",
            null,
            Price.FromCents(random.Next(1, 1_000)),
            Price.FromCents(random.Next(1_000, 2_000)))).ToList();
        var history = new QuoteHistory(quotes);

        foreach (var moment in quotes.Select(quote => quote.Position).Append(new(at.AddTicks(1), 0)))
        {
            var earlier = quotes.FindAll(quote => quote.Position < moment);
            var inForce = earlier.GroupBy(quote => quote.Exchange, (_, own) => own.Last()).ToList();
            var nbbo = history.NbboBefore(moment, (_, _) => true);

            Assert.Equal(earlier.Count, history.CountBefore(moment));
            Assert.Equal((inForce.Max(each => each.Bid), inForce.Min(each => each.Ask)), (nbbo?.Bid, nbbo?.Ask));
        }
    }
}
