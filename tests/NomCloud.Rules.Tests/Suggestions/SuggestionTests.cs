using NomCloud.Suggestions;

namespace NomCloud.Rules.Tests.Suggestions;

public sealed class SuggestionTests
{
    private static readonly Dictionary<OptionSeries, double> Values = AmericanChain.Values(days: 90);

    // Hull, Options, Futures, and Other Derivatives: a stock at 42, a strike of 40, 10%, 20% and six months.
    [Theory]
    [InlineData(OptionRight.Call, 4.76)]
    [InlineData(OptionRight.Put, 0.81)]
    public void Blacks_formula_gives_the_published_values(OptionRight right, double published) => Assert.Equal(
        published, Math.Exp(-0.05) * Black.Value(right, 40, 42 * Math.Exp(0.05), 0.2 * Math.Sqrt(0.5)), 2);

    // The same book: a three-month call at 1.875, with a stock at 21, a strike of 20 and 10%, implies 23.5%.
    [Fact]
    public void Implied_volatility_is_the_published_one()
    {
        var growth = Math.Exp(0.025);
        var total = Black.ImpliedVolatility(20, 21 * growth, (1.875 * growth) - ((21 * growth) - 20));

        Assert.Equal(0.235, total!.Value / Math.Sqrt(0.25), 3);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void It_holds_without_rates_or_dividends_even_when_a_third_of_the_neighbours_are_wide(int everyNthIsWide)
    {
        List<double> misses =
            [.. Misses(20, everyNthIsWide), .. Misses(90, everyNthIsWide), .. Misses(400, everyNthIsWide)];

        Assert.InRange(misses.Count(miss => miss == 0), 0.9 * misses.Count, misses.Count);
        Assert.InRange(misses.Max(), 0, 0.10);
    }

    [Theory]
    [InlineData(-1, -0.50, 3.00, null, UnfitQuote.Wide)]
    [InlineData(-1, 0.60, 0.50, null, UnfitQuote.Crossed)]
    [InlineData(-900, 0.20, 0.30, null, UnfitQuote.Stale)]
    [InlineData(-1, 1.50, 1.60, null, UnfitQuote.OutOfLine)]
    [InlineData(-1, 0.20, 0.30, "S", null)]
    public void A_neighbour_that_is_unfit_or_a_partys_own_changes_nothing(
        double second, double bidOff, double askOff, string? party, UnfitQuote? why)
    {
        var (quotes, next) = (Chain(), Series with { Strike = Usd(52.5) });
        quotes.Remove(next);
        var without = Suggest(quotes).SuggestedPrice!;
        quotes[next] = [Away(second, Values[next] + bidOff, Values[next] + askOff) with { Participant = party }];

        var (price, _, neighbours) = Suggest(quotes);

        Assert.Equal((without.Bid, without.Ask), (price!.Bid, price.Ask));
        Assert.Equal(
            why is null ? [] : [why],
            neighbours.Where(each => (each.Strike, each.Right) == (next.Strike, next.Right))
                .Select(each => each.LeftOut));
    }

    [Fact]
    public void An_old_quote_that_still_fits_is_used_and_a_later_one_is_not()
    {
        var (quotes, next) = (Chain(), Series with { Strike = Usd(52.5) });
        quotes[next] = [Narrow(Values[next], second: -900), Away(1, 9, 9.10)];

        Assert.Equal(Suggest(Chain()).SuggestedPrice, Suggest(quotes).SuggestedPrice);
    }

    [Fact]
    public void The_last_narrow_quote_moves_with_its_neighbours()
    {
        var risen = AmericanChain.Values(days: 90, spot: 52);
        var quotes = Values.ToDictionary(
            each => each.Key, each => new[] { Narrow(each.Value, second: -30), Narrow(risen[each.Key], second: -2) });
        quotes[Series][1] = Away(-2, 0.50, 9);

        var price = Suggest(quotes).SuggestedPrice;

        Assert.Equal(risen[Series], Middle(price), 0.03);
        Assert.Contains("when moved with its neighbours", price!.Basis);
    }

    [Fact]
    public void Without_neighbours_it_moves_with_the_underlying()
    {
        var quotes =
            new Dictionary<OptionSeries, SeriesQuote[]> { [Series] = [Narrow(Values[Series], -30), Away(-2, 0.50, 9)] };
        UnderlyingQuote Stock(int second, double at) => new(new(Second(second), 1), Usd(at - 0.01), Usd(at + 0.01));

        var price = Suggest(quotes, Series, Stock(-40, 50), Stock(-3, 52)).SuggestedPrice;

        Assert.Equal(AmericanChain.Values(days: 90, spot: 52)[Series], Middle(price), 0.06);
        Assert.Contains("when moved with the underlying", price!.Basis);
    }

    [Theory]
    [InlineData(-5, 1.00, "2.50 x 2.70")]
    [InlineData(-20, 1.00, " x ")]
    [InlineData(-5, 3.00, " x ")]
    public void By_itself_it_counts_only_if_it_has_just_gone_and_the_wide_quote_allows_it(
        double gone, double wideBid, string expected)
    {
        var price = Suggest(new() { [Series] = [Away(-40, 2.50, 2.70), Away(gone, wideBid, 9)] }).SuggestedPrice;

        Assert.Equal(expected, $"{price?.Bid} x {price?.Ask}");
    }

    [Fact]
    public void With_too_little_to_go_on_it_says_why()
    {
        var wide = Chain().ToDictionary(each => each.Key, each => new[] { Away(-1, 0.05, 30) });
        var old = Chain().ToDictionary(each => each.Key, each => new[] { Narrow(Values[each.Key], second: -4000) });
        var far = Chain().Where(each => each.Key is { Strike.Dollars: 65, Right: OptionRight.Call }).ToDictionary();

        Assert.StartsWith("No other series of this expiration had a valid quote", Suggest([]).WhyNone);
        Assert.EndsWith("Quotes left out: 25 wide.", Suggest(wide).WhyNone);
        Assert.EndsWith("Quotes left out: 25 stale.", Suggest(old).WhyNone);
        Assert.Contains("too few or too far", Suggest(far).WhyNone);
        Assert.StartsWith(
            "Only puts", Suggest(Chain().Where(each => each.Key.Right == OptionRight.Put).ToDictionary()).WhyNone);
    }

    [Theory]
    [InlineData(false, 45, 55)]
    [InlineData(false, 40, 45, 55, 60)]
    [InlineData(true, 47.5, 52.5)]
    [InlineData(true, 45, 47.5, 52.5, 55)]
    public void A_straight_line_is_not_drawn_where_it_would_be_an_obvious_error_too_high(
        bool isDrawn, params object[] strikes)
    {
        var calls = strikes.Select(strike => Series with { Strike = Usd(strike is int whole ? whole : (double)strike) })
            .ToDictionary(series => series, series => new[] { Narrow(Values[series]) });

        var price = Suggest(calls).SuggestedPrice;

        Assert.Equal(isDrawn, price is not null);
        Assert.True(price is null || Math.Abs(Middle(price) - Values[Series]) < 0.25);
    }

    [Fact]
    public void Whatever_the_quotes_it_leaves_no_arbitrage_against_the_nearest_that_it_used()
    {
        var suggested = 0;
        foreach (var random in Enumerable.Range(0, 400).Select(seed => new Random(seed)))
        {
            var noise = Math.Pow(10, random.Next(-1, 3));
            var (price, _, neighbours) = Suggest(Chain().Where(_ => random.Next(4) > 0).ToDictionary(
                each => each.Key,
                each => new[] { Narrow(Math.Abs(Values[each.Key] + (noise * (random.NextDouble() - 0.5)))) }));
            var calls = neighbours.Where(each => each is { Right: OptionRight.Call, LeftOut: null }).ToList();
            if (price is not null && calls.FindLast(each => each.Strike < Series.Strike) is { } low
                && calls.Find(each => each.Strike > Series.Strike) is { } high)
            {
                var share = (Series.Strike - low.Strike).Dollars / (high.Strike - low.Strike).Dollars;
                var wings = low.Ask!.Value.Dollars + (share * (high.Ask - low.Ask)!.Value.Dollars);
                var least = Price.Max(high.Bid ?? Price.Zero, (low.Bid ?? Price.Zero) - (Series.Strike - low.Strike));
                Assert.InRange(price.Bid.Dollars, 0, Math.Min(wings, low.Ask.Value.Dollars));
                Assert.InRange(price.Ask.Dollars, Price.Max(least, price.Bid).Dollars, decimal.MaxValue);
                suggested++;
            }
        }

        Assert.InRange(suggested, 150, 400);
    }

    // How far outside its hidden quote each series' suggestion is. The wide quotes are also off centre.
    private static IEnumerable<double> Misses(int days, int everyNthIsWide)
    {
        var (values, random) = (AmericanChain.Values(days), new Random(days));
        foreach (var hidden in values.Keys.Where(series => series.Strike.Dollars is > 35 and < 65))
        {
            var others = values.Keys.Where(series => series != hidden).OrderBy(_ => random.Next());
            var quotes = others.Index().ToDictionary(each => each.Item, each =>
                everyNthIsWide > 0 && each.Index % everyNthIsWide == 0
                    ? new[] { Away(-1, values[each.Item] / 2, values[each.Item] + 5) }
                    : [Narrow(values[each.Item])]);
            var (middle, truth) = (Middle(Suggest(quotes, hidden).SuggestedPrice), Narrow(values[hidden]));
            var (bid, ask) = ((double)truth.Bid!.Value.Dollars, (double)truth.Ask!.Value.Dollars);
            yield return Math.Abs(middle - Math.Clamp(middle, bid, ask));
        }
    }

    private static double Middle(SuggestedPrice? price) => (double)(price!.Bid + price.Ask).Dollars / 2;

    private static SeriesQuote Narrow(double value, double second = -1) => Away(
        second, Math.Max(0, Math.Floor((value * 0.99 * 20) - 0.4) / 20), Math.Ceiling((value * 1.01 * 20) + 0.4) / 20);

    private static Dictionary<OptionSeries, SeriesQuote[]> Chain() =>
        Values.Where(each => each.Key != Series).ToDictionary(each => each.Key, each => new[] { Narrow(each.Value) });

    private static Suggestion Suggest(
        Dictionary<OptionSeries, SeriesQuote[]> quotes,
        OptionSeries? series = null,
        params UnderlyingQuote[] underlying)
    {
        var trade = Traded(10, 1) with { Series = series ?? Series };
        var chain = new OptionChain(quotes.ToDictionary(each => each.Key, each => Quoted(each.Value)), underlying);
        return Suggester.Suggest(chain, trade, trade.Position, RuleEdition.Of2015);
    }
}
