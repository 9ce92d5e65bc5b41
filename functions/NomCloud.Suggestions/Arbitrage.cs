namespace NomCloud.Suggestions;

/// <summary>
/// What holds whatever the model: a call falls with its strike and a put rises, neither faster than the strike, and
/// both curve upwards.
/// </summary>
internal static class Arbitrage
{
    private const int StrikesEachWay = 6;
    private const double Rounding = 1e-6;

    /// <summary>
    /// The nearest value that cannot be arbitraged against the usable quotes. A wide quote can be traded too, so the
    /// value keeps clear of those as well, unless they contradict each other.
    /// </summary>
    public static double Within(Market market, double strike, OptionRight right, double value)
    {
        var firm = market.Quotes.FindAll(quote =>
            quote.Right == right && (quote.LeftOut is null || (quote.LeftOut == UnfitQuote.Wide && quote.Ask > 0)));
        var (least, most) = Bounds(firm, strike);
        value = least <= most ? Math.Clamp(value, least, most) : value;
        (least, most) = Bounds(market.Usable(right), strike);
        return Math.Max(least, Math.Min(most, value));
    }

    /// <summary>
    /// The values at a strike against which no spread or butterfly of the quotes makes a sure profit.
    /// </summary>
    /// <param name="quotes">Calls alone or puts alone, by strike.</param>
    private static (double Least, double Most) Bounds(List<Quote> quotes, double strike)
    {
        var (least, most) = (0.0, double.PositiveInfinity);
        var near = Market.Around(quotes, quote => quote.Strike, strike, StrikesEachWay);
        foreach (var one in near)
        {
            var dearerBy = one.Right == OptionRight.Call ? strike - one.Strike : one.Strike - strike;
            least = Math.Max(least, one.Bid - Math.Max(0, dearerBy));
            most = Math.Min(most, one.Ask + Math.Max(0, -dearerBy));
            foreach (var other in near)
            {
                var share = (strike - one.Strike) / (other.Strike - one.Strike);
                if (other != one && share > 0)
                {
                    most = share < 1 ? Math.Min(most, double.Lerp(one.Ask, other.Ask, share)) : most;
                    least = share > 1 ? Math.Max(least, double.Lerp(one.Ask, other.Bid, share)) : least;
                }
            }
        }

        return (least, most);
    }

    /// <summary>
    /// Leaves out quotes near a strike until the rest hold no arbitrage, the one in most of them first.
    /// </summary>
    public static void Mark(Market market, double strike)
    {
        foreach (var right in Enum.GetValues<OptionRight>())
        {
            while (Worst(Market.Around(market.Usable(right), quote => quote.Strike, strike, StrikesEachWay)) is { } one)
            {
                one.LeftOut = UnfitQuote.OutOfLine;
            }
        }
    }

    private static Quote? Worst(List<Quote> quotes)
    {
        var profits = new double[quotes.Count];
        void Blame(double profit, params ReadOnlySpan<int> legs)
        {
            foreach (var leg in profit > Rounding ? legs : [])
            {
                profits[leg] += profit;
            }
        }

        for (var low = 0; low < quotes.Count; low++)
        {
            for (var high = low + 1; high < quotes.Count; high++)
            {
                var (below, above) = (quotes[low], quotes[high]);
                var (dear, cheap) = below.Right == OptionRight.Call ? (below, above) : (above, below);
                var span = above.Strike - below.Strike;
                Blame(Math.Max(cheap.Bid - dear.Ask, dear.Bid - cheap.Ask - span), low, high);
                for (var body = low + 1; body < high; body++)
                {
                    var wings = double.Lerp(below.Ask, above.Ask, (quotes[body].Strike - below.Strike) / span);
                    Blame(quotes[body].Bid - wings, low, body, high);
                }
            }
        }

        return quotes.Index().Where(each => profits[each.Index] > 0)
            .OrderBy(each => (profits[each.Index], each.Item.Age)).LastOrDefault().Item;
    }
}
