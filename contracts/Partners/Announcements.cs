using System.Text.Json.Serialization;

namespace NomCloud.Contracts;

/// <summary>The optional parts of the protocol. Each is used between partners that have both announced it.</summary>
public static class ProtocolFeatures
{
    public const string Unusable = "unusable";
    public const string Finality = "finality";
    public const string Agreements = "agreements";
    public const string SeparateEvents = "separateEvents";

    internal const int MostAnnounced = 100;

    /// <summary>What this release speaks.</summary>
    public static IReadOnlyList<string> All { get; } = [Unusable, Finality, Agreements, SeparateEvents];
}

/// <summary>Announces what the sender speaks, and asks the receiver to do the same.</summary>
public sealed record Hello : PartnerMessage
{
    /// <summary>It answers a hello, and so gets no answer itself.</summary>
    public bool Answer { get; init; }

    internal override string? Fault() => Speaks is null ? "A hello needs speaks." : null;
}

/// <summary>A message of the receiver's could not be used.</summary>
/// <param name="Digest">The SHA-256 of that message's UTF-8, in lower-case hex.</param>
public sealed record Unusable(string Digest, string Cause) : PartnerMessage
{
    /// <summary>How that message begins, for a person to know it by.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Excerpt { get; init; }

    internal override string Feature => ProtocolFeatures.Unusable;

    internal override string? Fault() =>
        FaultInId(Digest, "digest") ?? FaultInText(Cause, "cause") ?? FaultInText(Excerpt, "excerpt");
}
