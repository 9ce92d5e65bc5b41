namespace NomCloud.Rules.Tests.Suggestions;

/// <summary>
/// Values American options on a binomial tree, with 5% interest, a skew and a cash dividend each quarter: everything
/// that the suggestion is not told, and a model that is not its own.
/// </summary>
internal static class AmericanChain
{
    private const int Steps = 80;
    private const double Rate = 0.05;
    private const double Dividend = 0.35;

    public static Dictionary<OptionSeries, double> Values(int days, double spot = 50) => (
        from step in Enumerable.Range(0, 13)
        from right in Enum.GetValues<OptionRight>()
        select Series with { Strike = Usd(35 + (2.5 * step)), Right = right })
        .ToDictionary(series => series, series => Value(series, days / 365.0, spot));

    private static double Value(OptionSeries series, double years, double spot)
    {
        var (strike, sign) = ((double)series.Strike.Dollars, series.Right == OptionRight.Call ? 1 : -1);
        var (volatility, step) = (0.30 - (0.2 * Math.Log(strike / 50)), years / Steps);
        var up = Math.Exp(volatility * Math.Sqrt(step));
        var chance = (Math.Exp(Rate * step) - (1 / up)) / (up - (1 / up));
        double ToBePaid(double now) => Enumerable.Range(0, 8).Select(quarter => 0.03 + (quarter / 4.0))
            .Where(day => day > now && day < years).Sum(day => Dividend * Math.Exp(-Rate * (day - now)));

        var (values, bare) = (new double[Steps + 2], spot - ToBePaid(0));
        for (var time = Steps; time >= 0; time--)
        {
            var dividends = ToBePaid(time * step);
            for (var ups = 0; ups <= time; ups++)
            {
                var held = Math.Exp(-Rate * step) * double.Lerp(values[ups], values[ups + 1], chance);
                values[ups] = Math.Max(held, sign * ((bare * Math.Pow(up, (2 * ups) - time)) + dividends - strike));
            }
        }

        return values[0];
    }
}
