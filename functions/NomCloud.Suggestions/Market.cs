namespace NomCloud.Suggestions;

/// <summary>One series' NBBO in dollars. A missing bid is 0.</summary>
internal sealed class Quote(OptionSeries series, Nbbo nbbo, TimeSpan age)
{
    public OptionRight Right => series.Right;

    public double Strike { get; } = (double)series.Strike.TenThousandths / Price.PerDollar;

    public double Bid { get; } = (double)nbbo.Bid.GetValueOrDefault().TenThousandths / Price.PerDollar;

    public double Ask { get; } = (double)nbbo.Ask.GetValueOrDefault().TenThousandths / Price.PerDollar;

    public double Middle => (Bid + Ask) / 2;

    public double Width => Math.Max(Ask - Bid, 0.01);

    /// <summary>How far the value is likely to be from the middle.</summary>
    public double Error => Width / 4;

    public TimeSpan Age => age;

    public UnfitQuote? LeftOut { get; set; }

    public NeighbourQuote Shown => new(series.Strike, Right, nbbo.Bid, nbbo.Ask, LeftOut);
}

/// <summary>The neighbours of one series at one moment.</summary>
/// <param name="underlying">The middle of the underlying's quote, where that is known and narrow.</param>
internal sealed class Market(TapePosition moment, IEnumerable<Quote> quotes, double? underlying)
{
    private const int StrikesShownEachWay = 5;

    public TapePosition Moment => moment;

    /// <summary>By strike.</summary>
    public List<Quote> Quotes { get; } = [.. quotes.OrderBy(quote => quote.Strike).ThenBy(quote => quote.Right)];

    public double? Underlying => underlying;

    /// <summary>Of a list by strike, so many below a strike and so many from it upwards.</summary>
    public static List<T> Around<T>(List<T> byStrike, Func<T, double> strikeOf, double strike, int eachWay)
    {
        var above = byStrike.FindIndex(each => strikeOf(each) >= strike) is >= 0 and var at ? at : byStrike.Count;
        return byStrike[Math.Max(0, above - eachWay)..Math.Min(byStrike.Count, above + eachWay)];
    }

    /// <summary>By strike.</summary>
    public List<Quote> Usable(OptionRight? right = null) =>
        Quotes.FindAll(quote => quote.LeftOut is null && quote.Right == (right ?? quote.Right));

    public List<NeighbourQuote> Nearest(double strike)
    {
        List<double> others = [.. Quotes.Select(quote => quote.Strike).Where(each => each != strike).Distinct()];
        HashSet<double> shown = [strike, .. Around(others, each => each, strike, StrikesShownEachWay)];
        return [.. Quotes.Where(quote => shown.Contains(quote.Strike)).Select(quote => quote.Shown)];
    }
}
