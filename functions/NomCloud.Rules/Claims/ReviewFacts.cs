namespace NomCloud.Rules;

/// <summary>What a review may turn on besides the trade, the claim and the series' quotes.</summary>
public sealed record ReviewFacts
{
    public static ReviewFacts None { get; } = new();

    /// <summary>Used only where §6(b) has the exchange determine the Theoretical Price.</summary>
    public Price? OfficialPrice { get; init; }

    /// <summary>Where that price came from, unless it is the Official's own.</summary>
    public PriceSource? PriceSource { get; init; }

    /// <summary>The other exchanges whose quotes in the series the filer has identified as its own.</summary>
    public IReadOnlyList<string> OwnQuotesOn { get; init; } = [];

    /// <summary>The trade is among those that <see cref="TwoHundredTransactions"/> picks out.</summary>
    public bool AmongTwoHundred { get; init; }

    /// <summary>The underlying markets' notices, for §6(g).</summary>
    public IReadOnlyList<PrintNullification> PrintNullifications { get; init; } = [];

    /// <summary>In tape order and covering <see cref="ErroneousQuote.SpanToSample"/>, for §6(h).</summary>
    public IReadOnlyList<UnderlyingQuote> UnderlyingQuotes { get; init; } = [];

    /// <summary>An appeal panel's finding on timeliness, which replaces the clock's.</summary>
    public bool? PanelFindsTimely { get; init; }

    /// <summary>An appeal panel's Theoretical Price, which replaces any other.</summary>
    public Price? PanelPrice { get; init; }

    public ReviewFacts With(OfficialPrice? price) =>
        this with { OfficialPrice = price?.Entry.TheoreticalPrice, PriceSource = price?.Source };
}
