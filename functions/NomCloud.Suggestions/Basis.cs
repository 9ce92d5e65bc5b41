using static System.FormattableString;

namespace NomCloud.Suggestions;

/// <summary>Says in words what a suggestion rests on, or why there is none.</summary>
internal static class Basis
{
    public static string Of(Market market, OptionRight right, NeighbourValue? implied, CarriedQuote? carried)
    {
        string?[] sentences =
        [
            implied is null ? null : Of(implied, right),
            carried is null ? null : Of(carried),
            implied is null || carried is null ? null : "The suggestion lies between the two.",
            LeftOut(market),
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    public static string WhyNone(Market market, OptionRight right) => (
        market.Quotes.Count, market.Usable().Count) switch
    {
        (0, _) => "No other series of this expiration had a valid quote",
        (_, 0) => "No other series of this expiration had a usable quote",
        _ when market.Underlying is null && market.Usable().TrueForAll(quote => quote.Right != right) =>
            $"Only {(right == OptionRight.Call ? "puts" : "calls")} of this expiration had a usable quote, which "
                + "gives no forward price",
        (_, var usable) => Invariant($"The usable quotes of this expiration, {usable} in all, are too few or too far "
            ) + "from this strike",
    } + $", and the series has no recent narrow quote that can be carried forward. {LeftOut(market)}".TrimEnd();

    private static string Of(NeighbourValue implied, OptionRight right)
    {
        var (low, high) = (implied.Used[0].Strike, implied.Used[^1].Strike);
        var strikes = low == high
            ? Invariant($"volatility of the {low} strike")
            : Invariant($"volatilities of {implied.Used.Count} strikes from {low} to {high}");
        var kind = right == OptionRight.Call ? "calls" : "puts";
        return implied.Parity switch
        {
            null => Invariant($"A straight line between the {low} and {high} {kind} gives {implied.Value:F2}."),
            { IsFromUnderlying: true, Forward: var price } =>
                Invariant($"With the underlying at {price:F2}, the implied {strikes} put it at {implied.Value:F2}."),
            { Forward: var price } => Invariant($"With a forward price of {price:F2} from put-call parity, ")
                + Invariant($"the implied {strikes} put it at {implied.Value:F2}."),
        };
    }

    private static string Of(CarriedQuote carried)
    {
        var (quote, value) = (carried.Quote, Invariant($"{carried.Value:F2}"));
        return Invariant($"Its own last narrow quote, {quote.Bid:0.00##} x {quote.Ask:0.00##}, ")
            + Invariant($"published {quote.Age.TotalSeconds:#,0.#} s earlier, ") + carried.By switch
            {
                CarriedBy.Neighbours => $"comes to {value} when moved with its neighbours.",
                CarriedBy.Underlying => $"comes to {value} when moved with the underlying.",
                _ => "is taken as it was: nothing shows whether the market has moved since.",
            };
    }

    private static string? LeftOut(Market market) => market.Quotes.Select(quote => quote.LeftOut).OfType<UnfitQuote>()
        .CountBy(why => why).OrderBy(count => count.Key).Select(count => Invariant($"{count.Value} {Name(count.Key)}"))
        .ToList() is { Count: > 0 } counts
        ? $"Quotes left out: {string.Join(", ", counts)}."
        : null;

    private static string Name(UnfitQuote why) => why switch
    {
        UnfitQuote.Wide => "wide",
        UnfitQuote.Crossed => "crossed",
        UnfitQuote.Stale => "stale",
        _ => "out of line with the others",
    };
}
