using System.Text.Json.Serialization;

namespace NomCloud.Rules;

/// <summary>Something that the exchange did about a trade, other than ruling. It decides no price.</summary>
public sealed record TradeStep(StepKind Kind, string CaseId, DateTimeOffset At)
{
    /// <summary>The number of the ruling that the step concerns.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Ruling { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public WaitingFor? WaitingFor { get; init; }

    /// <summary>The last instant of a wait, or of the time to appeal.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? Until { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Note { get; init; }

    /// <summary>The matter that is reopened.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Matter { get; init; }

    /// <summary>The case whose step reopened it, and which must open the new case.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? StoredBy { get; init; }
}

public enum StepKind
{
    Waiting,
    Notified,

    /// <summary>The 200-transaction rule came to apply after the ruling, and an Official may replace it.</summary>
    Flagged,

    /// <summary>A matter that went unheard is to be heard after all, in the step's case.</summary>
    Reopened,
}
