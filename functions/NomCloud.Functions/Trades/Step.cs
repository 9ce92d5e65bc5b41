using System.Text.Json.Serialization;
using NomCloud.Functions.Cases;
using static System.Text.Json.Serialization.JsonIgnoreCondition;

namespace NomCloud.Functions.Trades;

/// <summary>Something other than a ruling that happened to a trade in a case.</summary>
internal sealed record Step(StepKind Kind, string CaseId, DateTimeOffset At)
{
    /// <summary>The number of the ruling that the step concerns.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public int? Ruling { get; init; }

    /// <summary>The side that filed or appealed, or whose claim waits.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public Side? Side { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public WaitingFor? WaitingFor { get; init; }

    /// <summary>The last instant of a wait, or of the time to appeal.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public DateTimeOffset? Until { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public string? Note { get; init; }
}

internal enum StepKind
{
    Filed,
    Waiting,
    Notified,

    /// <summary>The 200-transaction rule came to apply after the ruling, and an Official may replace it.</summary>
    Flagged,
    Appealed,
    Final,
}
