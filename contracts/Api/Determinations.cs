namespace NomCloud.Contracts.Api;

/// <summary>
/// What the rule makes of one trade, and why. Both parties read it, so it names no participant and no limit price.
/// </summary>
public sealed record Determination
{
    public required Outcome Outcome { get; init; }

    /// <summary>What the matter was heard as.</summary>
    public required ReviewKind Kind { get; init; }

    /// <summary>
    /// Whether it was reviewed as an erroneous buy or an erroneous sell. Null where that is no matter.
    /// </summary>
    public Side? Side { get; init; }

    public Price? TheoreticalPrice { get; init; }

    /// <summary>Set exactly when the outcome is <see cref="Outcome.Adjusted"/>.</summary>
    public Price? AdjustedPrice { get; init; }

    /// <summary>The last instant for the filing or action. Null where the rule sets none.</summary>
    public DateTimeOffset? Deadline { get; init; }

    /// <summary>
    /// The rule's test for an error was met, though Commentary .02 may still leave the trade standing.
    /// </summary>
    public bool Erroneous { get; init; }

    /// <summary>False for a claim that was late, barred, premature or still lacks its price. See §6(c)(3).</summary>
    public bool OnTheMerits { get; init; }

    public required IReadOnlyList<Reason> Reasons { get; init; }

    public required Evidence Evidence { get; init; }

    public required string Edition { get; init; }
}

/// <summary>One step of a determination in plain words, with its paragraph of the rule: §6(c)(4)(A).</summary>
public sealed record Reason(string Paragraph, string Text)
{
    public override string ToString() => $"{Paragraph}: {Text}";
}

public enum Outcome : byte
{
    Stands,
    Adjusted,
    Nullified,
    Untimely,
    NeedsTheoreticalPrice,
}

/// <summary>The ways a trade comes under Section 6. A party may file for the first four.</summary>
public enum ReviewKind : byte
{
    Obvious,
    Catastrophic,
    ErroneousPrint,
    ErroneousQuote,
    OwnMotion,
    MutualAgreement,
    Halt,
    SignificantMarketEvent,
    Linkage,
}
