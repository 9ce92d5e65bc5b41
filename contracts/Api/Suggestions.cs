namespace NomCloud.Contracts.Api;

/// <summary>Advice on a trade's Theoretical Price, from the market at the moment that prices the trade.</summary>
/// <param name="SuggestedPrice">Null with too little to go on.</param>
/// <param name="WhyNone">Set exactly when there is no price.</param>
/// <param name="Neighbours">The nearest strikes of the same expiration, calls and puts.</param>
public sealed record Suggestion(
    SuggestedPrice? SuggestedPrice, string? WhyNone, IReadOnlyList<NeighbourQuote> Neighbours);

/// <summary>The bid is for an erroneous sell, and the offer for an erroneous buy.</summary>
/// <param name="Basis">What it rests on, in words.</param>
public sealed record SuggestedPrice(Price Bid, Price Ask, string Basis);

/// <summary>A neighbouring series' NBBO, of the quotes that are valid for the trade.</summary>
/// <param name="LeftOut">Null if the suggestion could use it.</param>
public sealed record NeighbourQuote(Price Strike, OptionRight Right, Price? Bid, Price? Ask, UnfitQuote? LeftOut);

public enum UnfitQuote
{
    Wide,
    Crossed,

    /// <summary>It has not changed for a long time, and the fresher quotes have moved away from it.</summary>
    Stale,

    /// <summary>It could be arbitraged against the other strikes.</summary>
    OutOfLine,
}

/// <summary>The suggestions for one series' trades that wait for a price in a case. Each trade gets its own.</summary>
/// <param name="Suggested">How many of the trades have one.</param>
/// <param name="TradeId">The first trade that has one, or else the first trade. The rest of this is about it.</param>
/// <param name="Varies">Some of the trades have another.</param>
public sealed record SeriesSuggestion(
    OptionSeries Series,
    int Trades,
    int Suggested,
    TradeId TradeId,
    SuggestedPrice? SuggestedPrice,
    string? WhyNone,
    bool Varies);
