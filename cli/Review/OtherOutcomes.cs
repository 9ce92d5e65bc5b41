using NomCloud.Contracts;

namespace NomCloud.Cli.Review;

/// <summary>A suggested price and what it would give. These names, in camelCase, are the public JSON format.</summary>
internal sealed record SuggestedOutcome(
    Price Bid, Price Ask, string Basis, string FiledBy, Outcome Outcome, Price? TheoreticalPrice, Price? AdjustedPrice)
{
    public static SuggestedOutcome Of(SuggestedPrice price, Determination found) => new(
        price.Bid, price.Ask, price.Basis, Words.PartyOn(found.Side!.Value), found.Outcome, found.TheoreticalPrice,
        found.AdjustedPrice);
}

/// <summary>What a later edition would rule. These names, in camelCase, are the public JSON format.</summary>
internal sealed record LaterOutcome(
    string Edition, string FiledBy, Outcome Outcome, Price? TheoreticalPrice, Price? AdjustedPrice)
{
    /// <summary>Null if the trade would come to the same.</summary>
    public static LaterOutcome? Of(Determination later, Determination found) =>
        (later.Outcome, later.AdjustedPrice) == (found.Outcome, found.AdjustedPrice) ? null : new(
            later.Edition,
            Words.PartyOn(later.Side!.Value),
            later.Outcome,
            later.TheoreticalPrice,
            later.AdjustedPrice);
}
