using System.Text.Json.Serialization;

namespace NomCloud.Contracts;

/// <summary>
/// What one exchange writes to its queue at another; docs/partner-protocol.md is the specification. Delivery is at
/// least once and in any order, and every message is made so that neither matters.
/// </summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
[JsonDerivedType(typeof(EventPosition), "eventPosition")]
[JsonDerivedType(typeof(EventProposal), "eventProposal")]
[JsonDerivedType(typeof(EventReminder), "eventReminder")]
[JsonDerivedType(typeof(RouteOrder), "routeOrder")]
[JsonDerivedType(typeof(RouteAnswer), "routeAnswer")]
[JsonDerivedType(typeof(LinkageFiled), "linkageFiled")]
[JsonDerivedType(typeof(LinkageAppealed), "linkageAppealed")]
[JsonDerivedType(typeof(LinkageRuled), "linkageRuled")]
[JsonDerivedType(typeof(LinkageRefused), "linkageRefused")]
[JsonDerivedType(typeof(LinkageCharged), "linkageCharged")]
[JsonDerivedType(typeof(MessagePart), "part")]
[JsonDerivedType(typeof(Hello), "hello")]
[JsonDerivedType(typeof(Unusable), "unusable")]
[JsonDerivedType(typeof(LinkageAsked), "linkageAsked")]
[JsonDerivedType(typeof(LinkageStatus), "linkageStatus")]
[JsonDerivedType(typeof(LinkageAgreement), "linkageAgreement")]
public abstract record PartnerMessage
{
    public const int CurrentSchemaVersion = 1;
    public const int LongestText = 4000;

    [JsonPropertyOrder(-1)]
    public int SchemaVersion { get; init; } = CurrentSchemaVersion;

    /// <summary>The sending exchange, which must be the one whose queue the message is in.</summary>
    [JsonPropertyOrder(-1)]
    public string From { get; init; } = "";

    /// <summary>The sender's <see cref="ProtocolFeatures"/>. Null leaves its last announcement as it is.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Speaks { get; init; }

    /// <summary>The feature that a receiver must have announced, if the message is not one that all know.</summary>
    internal virtual string? Feature => null;

    /// <summary>What makes it unusable though it has the right shape, or null.</summary>
    public string? Validate() => Fault()
        ?? FaultInEach(Speaks ?? [], "speaks", ProtocolFeatures.MostAnnounced, name => FaultInId(name, "A feature"));

    /// <summary>Whether a partner that has announced some features can be sent this.</summary>
    public bool IsKnownTo(IReadOnlyList<string>? speaks) => Feature is null || speaks?.Contains(Feature) == true;

    internal abstract string? Fault();

    private protected static string? FaultInId(string? id, string field) =>
        Caller.IsName(id) ? null : $"{field} must have 1 to {Caller.LongestName} characters, none a control character.";

    private protected static string? FaultInText(string? text, string field) =>
        text?.Length > LongestText ? $"{field} may have {LongestText} characters." : null;

    private protected static string? FaultInEach<T>(
        IReadOnlyList<T> items, string field, int most, Func<T, string?> fault) =>
        items.Count > most ? $"{field} may hold {most:N0} items."
        : items.Select(item => item is null ? $"{field} holds a null." : fault(item))
            .FirstOrDefault(found => found is not null);
}

/// <summary>A piece of a message that is too large for a queue.</summary>
/// <param name="Digest">The SHA-256 of the whole message's UTF-8, in lower-case hex.</param>
/// <param name="Number">From 1 to <paramref name="Count"/>.</param>
/// <param name="Data">This piece of the UTF-8, in Base64.</param>
public sealed record MessagePart(string Digest, int Number, int Count, ReadOnlyMemory<byte> Data) : PartnerMessage
{
    public const int MostParts = 200;

    internal override string? Fault() =>
        Digest.Length != 64 || !Digest.All(char.IsAsciiHexDigitLower) ? "digest must be 64 lower-case hex digits."
        : Number < 1 || Number > Count || Count > MostParts
            ? $"number must be from 1 to count, and count at most {MostParts}."
        : Data.IsEmpty ? "data must not be empty."
        : null;
}

/// <summary>A partner's name is part of a queue's name, so its alphabet is small.</summary>
public static class ExchangeName
{
    public const string Form = "1 to 32 letters and digits";

    public static bool IsValid(string? name) =>
        name is { Length: > 0 and <= 32 } && name.All(char.IsAsciiLetterOrDigit);
}
