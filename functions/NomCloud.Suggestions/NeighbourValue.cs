namespace NomCloud.Suggestions;

/// <summary>What a series is worth by its neighbours, and how wide they are quoted.</summary>
/// <param name="Parity">Null if no forward is known, so that the value lies on a line between two strikes.</param>
/// <param name="Used">The quotes that it was read from, by strike.</param>
internal sealed record NeighbourValue(double Value, double Width, Parity? Parity, List<Quote> Used)
{
    private const int StrikesEachWay = 4;

    // Of the smile: its volatility relative to its level, against standard deviations of strike.
    private const double Slope = 0.3;
    private const double Bend = 0.15;

    /// <summary>Null with too little to go on.</summary>
    public static NeighbourValue? Of(Market market, double strike, OptionRight right) =>
        Of(market.Usable(), market.Underlying, strike, right);

    /// <param name="quotes">By strike, and without the series itself.</param>
    public static NeighbourValue? Of(List<Quote> quotes, double? underlying, double strike, OptionRight right)
    {
        var ofRight = quotes.FindAll(quote => quote.Right == right);
        var alike = Market.Around(ofRight, quote => quote.Strike, strike, 1);
        var line = alike is [var low, var high]
            ? new Estimate(
                double.Lerp(low.Middle, high.Middle, (strike - low.Strike) / (high.Strike - low.Strike)),
                LineError(low, high, strike))
            : (Estimate?)null;
        var parity = Parity.Of(quotes, underlying);
        var (bySmile, used) = parity is null ? (null, []) : BySmile(quotes, parity, strike, right);
        var width = (alike.Count > 0 ? alike : used).Select(quote => quote.Width).DefaultIfEmpty().Average();
        return IsSure(bySmile) ? new(bySmile!.Value.Value, width, parity, used)
            : IsSure(line) && (parity is not null || IsNearlyStraight(ofRight, alike[0], alike[1], strike, line!.Value))
                ? new(line!.Value.Value, width, null, alike)
            : null;
    }

    // A value that is as uncertain as a wide quote is no better than the wide quote.
    private static bool IsSure(Estimate? estimate) => estimate is var (value, error)
        && value < (double)Price.Maximum.Dollars
        && error < (double)RuleEdition.All[0].WideQuote[Price.FromCents((long)(value * 100))].Dollars;

    // A line always errs on the high side, so one that is an Obvious Error too high would itself give a wrong ruling.
    private static bool IsNearlyStraight(List<Quote> ofRight, Quote low, Quote high, double strike, Estimate line)
    {
        static double Fall(Quote from, Quote to) => (from.Middle - to.Middle) / (to.Strike - from.Strike);
        double SagBy(Quote first, Quote second, Quote third) => Math.Abs(Fall(first, second) - Fall(second, third))
            / (third.Strike - first.Strike) * (strike - low.Strike) * (high.Strike - strike);

        // A third strike shows how much the price really curves.
        double?[] seen =
        [
            ofRight.FindLast(quote => quote.Strike < low.Strike) is { } lower ? SagBy(lower, low, high) : null,
            ofRight.Find(quote => quote.Strike > high.Strike) is { } higher ? SagBy(low, high, higher) : null,
        ];
        var sag = seen.Max() ?? Sag(low, high, strike);
        var value = Price.FromCents((long)(Math.Max(0, line.Value - sag) * 100));
        return sag < (double)RuleEdition.All[0].ObviousError[value].Dollars;
    }

    private static double LineError(Quote low, Quote high, double strike) =>
        Math.Max(low.Error, high.Error) + Sag(low, high, strike);

    // About how far the price curves below the line between two strikes, if nothing else is known.
    private static double Sag(Quote low, Quote high, double strike)
    {
        var (span, fall) = (high.Strike - low.Strike, Math.Abs(high.Middle - low.Middle));
        var sag = Math.Min(Math.Min(fall, Math.Abs(span - fall)), Math.Min(strike - low.Strike, high.Strike - strike));
        return sag / 8;
    }

    private static (Estimate? Value, List<Quote> Used) BySmile(
        List<Quote> quotes, Parity parity, double strike, OptionRight right)
    {
        var forward = parity.Forward;
        Estimate Intrinsic(double at, OptionRight of) =>
            of == Black.OutOfTheMoney(at, forward) ? default : parity.IntrinsicAt(at);

        // Of a call and a put, the one that is out of the money shows their time value better.
        var onePerStrike = quotes.Where((quote, index) => quote.Right == Black.OutOfTheMoney(quote.Strike, forward)
            || (quotes.ElementAtOrDefault(index - 1)?.Strike != quote.Strike
                && quotes.ElementAtOrDefault(index + 1)?.Strike != quote.Strike)).ToList();
        var used = Market.Around(onePerStrike, quote => quote.Strike, strike, StrikesEachWay);
        List<(double Strike, Estimate Volatility)> smile = [];
        foreach (var quote in used)
        {
            var intrinsic = Intrinsic(quote.Strike, quote.Right);
            var error = double.Hypot(quote.Error, intrinsic.Error);
            var timeValue = Math.Max(quote.Middle - intrinsic.Value, error / 10);
            if (Black.ImpliedVolatility(quote.Strike, forward, timeValue) is { } volatility
                && Black.ImpliedVolatility(quote.Strike, forward, timeValue + error) is { } higher)
            {
                smile.Add((quote.Strike, new(volatility, Math.Max(higher - volatility, 1e-6))));
            }
        }

        if (smile.Count == 0)
        {
            return (null, used);
        }

        var level = smile.MinBy(point => Math.Abs(point.Strike - strike)).Volatility.Value;
        var fitted = Spline.AtZero(
            smile.ConvertAll(point => (Math.Log(point.Strike / strike) / level, point.Volatility)),
            Slope * level,
            Bend * level);
        var fair = Math.Max(fitted.Value, level / 4);
        var (own, time) = (Intrinsic(strike, right), Black.TimeValue(strike, forward, fair));
        var timeError = Black.TimeValue(strike, forward, fair + fitted.Error) - time;
        return (new(Math.Max(0, own.Value + time), double.Hypot(own.Error, timeError)), used);
    }
}
