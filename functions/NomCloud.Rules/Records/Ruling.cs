using System.Text.Json.Serialization;

namespace NomCloud.Rules;

/// <summary>A decision that was issued. It is never edited: a later ruling can only take its place.</summary>
public sealed record Ruling
{
    public const string Automatic = "NomCloud";

    /// <summary>Counts the trade's rulings from 1.</summary>
    public int Number { get; init; }

    public required string CaseId { get; init; }

    /// <summary>See <see cref="Fact.Matter"/>.</summary>
    public string Matter { get; init; } = "";

    /// <summary>Names the facts that it rests on. Null if the matter was barred.</summary>
    public string? Basis { get; init; }

    public required DateTimeOffset At { get; init; }

    public string Author { get; init; } = Automatic;

    public required Determination Determination { get; init; }

    /// <summary>Set on the Review Council's rulings, which are final, §6(k)(3).</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public AppealDecision? OnAppeal { get; init; }

    /// <summary>The ruling that this one withdraws for good.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Replaces { get; init; }

    /// <summary>The adjustment or nullification that was operative until this ruling.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Supersedes { get; init; }

    /// <summary>The adjustment or nullification that is operative after this ruling, which may be this one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Holds { get; init; }

    /// <summary>The rulings that were open to appeal, and cannot be appealed while this one holds.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<int>? Displaces { get; init; }

    /// <summary>The displaced rulings that may be appealed again, for the full time from this one's notice.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<int>? Restores { get; init; }

    /// <summary>It was heard under the 200-transaction rule, §6(c)(4)(C).</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool AmongTwoHundred { get; init; }

    /// <summary>Set when the ruling changed what must clear.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PriceChange? Correction { get; init; }

    /// <summary>The transaction that stored it. Notices are named by this, so a retry sends the same ones.</summary>
    public string Batch { get; init; } = "";

    /// <summary>The case whose step stored it, and which must announce it.</summary>
    public string StoredBy { get; init; } = "";

    /// <summary>Something else left nothing to decide, so this ruling disposes of its own matter only.</summary>
    [JsonIgnore]
    public bool Barred => Basis is null;

    [JsonIgnore]
    public RulingOutcome Outcome => Barred ? RulingOutcome.Barred : Determination.Outcome switch
    {
        Contracts.Api.Outcome.Adjusted => RulingOutcome.Adjusted,
        Contracts.Api.Outcome.Nullified => RulingOutcome.Nullified,
        Contracts.Api.Outcome.Untimely => RulingOutcome.Untimely,
        _ => RulingOutcome.Stands,
    };

    [JsonIgnore]
    public bool GivesRelief => Outcome is RulingOutcome.Adjusted or RulingOutcome.Nullified;

    /// <summary>Why a ruling of its kind cannot be appealed, or null if it can.</summary>
    [JsonIgnore]
    public Reason? AppealBar => OnAppeal is not null ? new("§6(k)(3)", "The Review Council's decision is final.")
        : Barred ? new("§6(k)", "The claim was not heard, because an earlier ruling had settled the matter.")
        : Appeal.Bar(Determination);
}

/// <summary>A null price is a nullified trade.</summary>
public sealed record PriceChange(int Revision, Price? From, Price? To);
