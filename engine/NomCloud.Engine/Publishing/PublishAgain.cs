using System.Text.Json.Serialization;

namespace NomCloud.Engine.Publishing;

/// <summary>Which messages an operator wants sent again. Whatever is left out does not narrow the choice.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record PublishAgain(
    string? Underlying = null, long? FromSequence = null, long? ToSequence = null, DateTimeOffset? Since = null)
{
    /// <param name="at">When the command behind the message was journaled.</param>
    public bool Covers(DateTimeOffset at, OutboxRecord record) =>
        (Underlying is null || Underlying == record.Underlying)
        && !(record.Sequence < FromSequence || record.Sequence > ToSequence || at < Since);
}
