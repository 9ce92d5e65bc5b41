using System.Text.Json.Serialization;

namespace NomCloud.Engine.Commands;

/// <summary>A line that never reached the journal. It is answered in the form of a <c>rejected</c> event.</summary>
internal sealed record RefusedLine(DateTimeOffset At, long Line, RefusalReason Reason, string Message)
{
    [JsonPropertyOrder(-1)]
    public string Type { get; } = "rejected";

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Id { get; init; }

    public string? Participant { get; init; }
}

internal enum RefusalReason
{
    Malformed,
    NotPermitted,

    /// <summary>Neither this line nor any later one was taken. They may be sent again.</summary>
    Unavailable,
}
