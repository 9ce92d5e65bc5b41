using System.Text.Json.Serialization;

namespace NomCloud.Functions.Rulings;

/// <summary>A determination that was issued. It is never edited: a later ruling can only take its place.</summary>
internal sealed record Ruling
{
    public const string Automatic = "NomCloud";

    /// <summary>Counts the trade's rulings from 1.</summary>
    public int Number { get; init; }

    public required string CaseId { get; init; }

    public required DateTimeOffset At { get; init; }

    public string Author { get; init; } = Automatic;

    public required Determination Determination { get; init; }

    /// <summary>An earlier ruling left nothing to decide, so this one disposes of its own claim only.</summary>
    public bool Barred { get; init; }

    /// <summary>Set on the Review Council's rulings, which are final, §6(k)(3).</summary>
    public AppealDecision? OnAppeal { get; init; }

    /// <summary>The ruling on the same matter that this one withdraws for good.</summary>
    public int? Replaces { get; init; }

    /// <summary>The adjustment or nullification that was operative until this ruling.</summary>
    public int? Supersedes { get; init; }

    /// <summary>It was heard under the 200-transaction rule, §6(c)(4)(C).</summary>
    public bool AmongTwoHundred { get; init; }

    /// <summary>
    /// When a mutual agreement was confirmed. Of two agreements the later holds, whichever is ruled on first.
    /// </summary>
    public DateTimeOffset? AgreedAt { get; init; }

    /// <summary>On a linkage trade, the executing exchange's own number for the ruling that this completes.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? AwayNumber { get; init; }

    /// <summary>Set when the ruling changed what must clear.</summary>
    public PriceChange? Correction { get; init; }

    /// <summary>
    /// The transaction that stored it. Notices are grouped and named by this, so a retry sends the same ones.
    /// </summary>
    public string? Batch { get; init; }

    internal RulingOutcome Outcome => Barred ? RulingOutcome.Barred : Determination.Outcome switch
    {
        Rules.Outcome.Adjusted => RulingOutcome.Adjusted,
        Rules.Outcome.Nullified => RulingOutcome.Nullified,
        Rules.Outcome.Untimely => RulingOutcome.Untimely,
        _ => RulingOutcome.Stands,
    };

    internal bool GivesRelief => Outcome is RulingOutcome.Adjusted or RulingOutcome.Nullified;

    internal Reason? AppealBar => OnAppeal is not null ? new("§6(k)(3)", "The Review Council's decision is final.")
        : Barred ? new("§6(k)", "The claim was not heard, because an earlier ruling had settled the matter.")
        : Appeal.Bar(Determination);
}

internal enum RulingOutcome
{
    Stands,
    Adjusted,
    Nullified,
    Untimely,
    Barred,
}

/// <summary>A null price is a nullified trade.</summary>
internal sealed record PriceChange(int Revision, Price? From, Price? To);
