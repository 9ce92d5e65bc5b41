using CsCheck;

namespace NomCloud.Rules.Tests;

/// <summary>Holds the indexed search to a reading of §6(b) that replays the whole tape for every moment.</summary>
public sealed class TheoreticalPriceOracleTests
{
    private static readonly (string Exchange, string? Participant)[] Sources =
        [("CBOE", null), ("AMEX", null), ("NOM", "B"), ("NOM", "S"), ("NOM", "M")];

    [Fact]
    public void The_index_agrees_with_brute_force()
    {
        var random = new PCG(stream: 1, seed: 2015);
        var outcomes = new Dictionary<string, int>();
        for (var run = 0; run < 20_000; run++)
        {
            var quotes = Some(random, 12, () => AnyQuote(random)).OrderBy(quote => quote.Position).ToList();
            var selfHelp = Some(random, 3, () => new SelfHelp(AnyPosition(random), "AMEX", random.Next(2) == 0))
                .OrderBy(entry => entry.Position).ToList();
            var trade = Traded(10, at: 2.00) with { TapeSequence = 2, Opening = random.Next(8) == 0 };
            var side = (Side)random.Next(2);

            var (expected, why) = BruteForce(trade, side, quotes, selfHelp);
            var actual = trade.Files(side, new QuoteHistory(quotes, selfHelp)).TheoreticalPrice;

            Assert.True(expected == actual, $"Run {run}: expected {expected} ({why}), got {actual}.");
            outcomes[why] = outcomes.GetValueOrDefault(why) + 1;
        }

        Assert.Equal(5, outcomes.Count(outcome => outcome.Value > 300));
    }

    private static (Price? Price, string Why) BruteForce(
        Trade trade, Side side, List<SeriesQuote> quotes, List<SelfHelp> selfHelp)
    {
        var (bid, ask) = Market(position => position < trade.Position);
        if (bid > ask || (ask is null && (bid is null || side == Side.Buy)))
        {
            return (null, "no valid quote");
        }

        var amount = (bid ?? 0) switch { < 2 => 0.75m, <= 5 => 1.25m, _ => 1.50m };
        var price = Price.FromDollars((side == Side.Buy ? ask : bid) ?? 0);
        if (trade.Opening && (bid is null || !IsNarrow((bid, ask))))
        {
            return (null, "opening");
        }

        var moments = quotes.Select(quote => quote.Position).Concat(selfHelp.Select(entry => entry.Position))
            .Where(moment => moment.At > Second(-10) && moment < trade.Position);
        return IsNarrow((bid, ask)) ? (price, "narrow")
            : IsNarrow(Market(position => position.At <= Second(-10)))
                || moments.Any(moment => IsNarrow(Market(position => position <= moment))) ? (null, "just went wide")
            : (price, "wide all along");

        bool IsNarrow((decimal? Bid, decimal? Ask) market) =>
            market.Ask - (market.Bid ?? 0) is >= 0 and var width && width < amount;

        (decimal? Bid, decimal? Ask) Market(Func<TapePosition, bool> happened)
        {
            var excluded = selfHelp.LastOrDefault(entry => happened(entry.Position)).Declared
                || selfHelp.LastOrDefault(entry => entry.Position < trade.Position).Declared;
            var valid = quotes
                .Where(quote => happened(quote.Position) && quote.Participant is not ("B" or "S"))
                .Where(quote => !(excluded && quote.Exchange == "AMEX"))
                .GroupBy(quote => (quote.Exchange, quote.Participant), (_, own) => own.Last())
                .ToList();
            return (valid.Max(quote => quote.Bid?.Dollars), valid.Min(quote => quote.Ask?.Dollars));
        }
    }

    private static IEnumerable<T> Some<T>(PCG random, uint most, Func<T> make) =>
        Enumerable.Range(0, (int)random.Next(most + 1)).Select(_ => make());

    private static TapePosition AnyPosition(PCG random) => new(Second((int)random.Next(17) - 15), random.Next(4));

    private static SeriesQuote AnyQuote(PCG random)
    {
        var (exchange, participant) = Sources[random.Next((uint)Sources.Length)];
        var bid = 1.50 + (0.25 * random.Next(5));
        var ask = bid + (0.25 * random.Next(10));
        return new(
            AnyPosition(random), exchange, participant,
            random.Next(8) == 0 ? null : Usd(bid), random.Next(8) == 0 ? null : Usd(ask));
    }
}
