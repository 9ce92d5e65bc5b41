namespace NomCloud.Matching.Tests;

/// <summary>A long queue before the opening is indexed.</summary>
public sealed class LongQueueTests
{
    private static readonly OptionSeries Series = OptionSeries.Parse(ScriptCommand.Symbols["C50"]);

    [Fact]
    public void The_index_finds_the_same_interest_as_a_plain_list() => RandomDayTests.ForEachSeed(6, seed =>
    {
        var (random, engine) = (new Random(seed), Scenario.BeforeOpen("away CBOE 0.95x1 1.05x1").Engine);
        List<(string Id, OrderTerms Terms, int Cents)> queue = [];
        for (var step = 0; step < 12 * QueuedMakers.LongestWalk; step++)
        {
            var (side, isMaker) = ((Side)random.Next(2), random.Next(3) == 0);
            var terms = isMaker
                ? new OrderTerms($"MM{random.Next(3)}", Capacity.MarketMaker, side)
                {
                    Protocol = (Protocol)random.Next(2),
                }
                : new OrderTerms("F1", Capacity.Customer, side);
            var through = isMaker ? random.Next(-12, 3) : random.Next(10);
            var cents = 100 + (side == Side.Buy ? through : -through);
            var own = queue
                .Where(each => isMaker && each.Terms.Participant == terms.Participant && each.Terms.Side != side)
                .Where(each => side == Side.Buy ? each.Cents <= cents : each.Cents >= cents)
                .OrderBy(each => side == Side.Buy ? each.Cents : -each.Cents)
                .ToList();

            var events = engine.Run(EngineCommand.Order($"{step}", Series, terms, 1, Price.FromCents(cents)));

            Assert.Equal(
                own.Select(each => each.Id), events.Where(e => e.Kind == EventKind.Cancelled).Select(e => e.Order.Id));
            queue.RemoveAll(own.Contains);
            queue.Add(($"{step}", terms, cents));
            var makers = queue.Where(each => each.Terms.Protocol == Protocol.Otto).ToLookup(
                each => each.Terms.Side, each => each.Cents);
            var (bid, offer) = (makers[Side.Buy].Append(95).Max(), makers[Side.Sell].Append(105).Min());
            (bid, offer) = bid > offer ? (95, 105) : (bid, offer);
            Assert.Contains(
                $"make {Price.FromCents(bid)} bid and {Price.FromCents(offer)} offered",
                engine.Explain(Series)!.Reasons[1]);
        }
    });
}
