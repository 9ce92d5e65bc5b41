namespace NomCloud.Suggestions;

/// <summary>
/// Put-call parity as the market itself quotes it. A call less its put, read strike by strike, already holds the
/// interest, dividends, cost of borrowing and right of early exercise, so nobody has to supply them.
/// </summary>
internal sealed class Parity
{
    private const int PairsForTheForward = 5;
    private const int PairsEachWay = 4;

    // A dollar more of strike moves a call less its put by a dollar, give or take the interest on it.
    private const double Slope = 0.05;
    private const double Bend = 0.1;

    // What the underlying's price may be off the forward by, for want of rates and dividends.
    private const double Carry = 0.002;

    private readonly List<(double Strike, Estimate Forward)> pairs;

    private Parity(List<(double Strike, Estimate Forward)> pairs, double forward) =>
        (this.pairs, Forward) = (pairs, forward);

    public double Forward { get; }

    /// <summary>No strike has both a call and a put, so the underlying's price stands in for the forward.</summary>
    public bool IsFromUnderlying => pairs.Count == 0;

    /// <param name="quotes">By strike.</param>
    public static Parity? Of(List<Quote> quotes, double? underlying)
    {
        List<(double Strike, Estimate Forward)> pairs =
        [
            .. from pair in quotes.Zip(quotes.Skip(1))
               where pair.First.Strike == pair.Second.Strike
               let call = pair.First.Right == OptionRight.Call ? pair.First : pair.Second
               let put = call == pair.First ? pair.Second : pair.First
               select (call.Strike, new Estimate(
                   call.Strike + call.Middle - put.Middle, double.Hypot(call.Error, put.Error))),
        ];
        var forward = pairs.Count == 0 ? underlying : WeightedMedian(
            [.. pairs.OrderBy(pair => Math.Abs(pair.Forward.Value - pair.Strike)).Take(PairsForTheForward)
                .Select(pair => pair.Forward).OrderBy(each => each.Value)]);
        return forward > 0 ? new Parity(pairs, forward.Value) : null;
    }

    /// <summary>How much more than the option that is out of the money its twin at a strike is worth.</summary>
    public Estimate IntrinsicAt(double strike)
    {
        var forward = IsFromUnderlying ? new Estimate(Forward, Forward * Carry) : Spline.AtZero(
            Market.Around(pairs, pair => pair.Strike, strike, PairsEachWay)
                .ConvertAll(pair => ((pair.Strike - strike) / Forward, pair.Forward)),
            Slope * Forward,
            Bend * Forward);
        return forward with { Value = strike >= Forward ? strike - forward.Value : forward.Value - strike };
    }

    private static double WeightedMedian(List<Estimate> ascending)
    {
        var half = ascending.Sum(each => 1 / each.Error) / 2;
        return ascending.First(each => (half -= 1 / each.Error) <= 0).Value;
    }
}
