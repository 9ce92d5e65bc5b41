using System.Net;
using System.Text.Json.Serialization;
using NomCloud.Contracts;
using NomCloud.Engine.Fix.Messages;
using NomCloud.Matching;

namespace NomCloud.Engine.Fix.Ports;

internal enum PortKind
{
    OrderEntry,

    /// <summary>Gets a copy of the execution reports of the whole participant, and takes no request.</summary>
    DropCopy,
}

internal enum PortDialect
{
    NomCloud,

    /// <summary>Nasdaq's "NOM and BX Options FIX System", revision 1.3g, with nothing of ours added.</summary>
    Nom13g,
}

/// <summary>
/// One FIX session that a participant may have, as an operator registered it. A Logon must pass every check that the
/// port names. The journal and snapshots store this as JSON.
/// </summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record FixPort
{
    private const int LongestList = 100;
    private const int Sha256Digits = 64;

    public string SenderCompId { get; init; } = "";

    public string Participant { get; init; } = "";

    /// <summary>That of a port without <see cref="ParticipantKey"/>. With one, the key's own role holds.</summary>
    public Role Role { get; init; } = Role.Participant;

    public PortKind Kind { get; init; }

    public PortDialect Dialect { get; init; }

    /// <summary>Tag 554 must hold one of the participant's keys.</summary>
    public bool ParticipantKey { get; init; }

    /// <summary>The SHA-256 of a key that is good for this port alone, which tag 554 must hold.</summary>
    public string? KeyHash { get; init; }

    /// <summary>SHA-256 fingerprints, of which the client's TLS certificate must have one.</summary>
    public IReadOnlyList<string> Certificates { get; init; } = [];

    /// <summary>Addresses and CIDR networks, of which the client's address must be in one.</summary>
    public IReadOnlyList<string> Addresses { get; init; } = [];

    /// <summary>Both sequences start again from 1 on each Eastern day.</summary>
    public bool ResetDaily { get; init; }

    /// <summary>For a Logon without tag 8013.</summary>
    public OnDisconnect OnDisconnect { get; init; }

    /// <summary>For an order without tag 76.</summary>
    public RoutingOption Routing { get; init; }

    [JsonIgnore]
    public bool IsNom => Dialect == PortDialect.Nom13g;

    /// <summary>
    /// What the port's orders and journal notes carry. Empty for the port named as the participant is, which also has
    /// the orders that came over no port.
    /// </summary>
    [JsonIgnore]
    public string Label => SenderCompId == Participant ? "" : SenderCompId;

    /// <summary>The port that every participant has without registering one.</summary>
    public static FixPort DefaultOf(string participant) =>
        new() { SenderCompId = participant, Participant = participant, ParticipantKey = true };

    public bool Speaks(FixVersion version) => IsNom ? version <= FixVersion.Fix42 : version >= FixVersion.Fix42;

    public bool ListsAddress(IPAddress address) => Addresses.Any(listed =>
        NetworkOf(listed)!.Value.Contains(address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address));

    public bool ListsCertificate(string fingerprint) => Certificates.Any(listed => SameHash(listed, fingerprint));

    public bool HasKey(string key) => KeyHash is not null && SameHash(KeyHash, ApiKey.Hash(key));

    /// <summary>Why the port cannot be registered, or null.</summary>
    public string? Fault() => this switch
    {
        _ when SenderCompId.Length is 0 or > Caller.LongestName || SenderCompId.ContainsAnyExceptInRange('!', '~') =>
            $"A SenderCompID is 1 to {Caller.LongestName} printable ASCII characters, without spaces.",
        { IsNom: true, SenderCompId.Length: < 4 or > 6 } => "In NOM's FIX 1.3g a SenderCompID has 4 to 6 characters.",
        _ when !Caller.IsName(Participant) => "'participant' must name the participant that the port acts for.",
        { Role: not (Role.Participant or Role.Partner) } => "'role' is participant or partner.",
        { ParticipantKey: false, KeyHash: null, Certificates: [], Addresses: [] } =>
            "A port needs at least one of 'participantKey', 'keyHash', 'certificates' and 'addresses'.",
        { ParticipantKey: true, KeyHash: not null } => "Tag 554 holds one key: give 'participantKey' or 'keyHash'.",
        { KeyHash: { } hash } when !IsSha256(hash) => "'keyHash' is a SHA-256 hash in 64 hexadecimal digits.",
        _ when Certificates.Count > LongestList || !Certificates.All(IsSha256) =>
            $"'certificates' lists up to {LongestList} SHA-256 fingerprints, each of 64 hexadecimal digits.",
        _ when Addresses.Count > LongestList
            || Addresses.Any(listed => NetworkOf(listed) is not { PrefixLength: > 0 }) =>
            $"'addresses' lists up to {LongestList} addresses or networks, such as 192.0.2.7 or 192.0.2.0/24, "
            + "and never the whole internet.",
        { Kind: PortKind.DropCopy } when OnDisconnect != OnDisconnect.Keep || Routing != RoutingOption.Dnr =>
            "A drop copy has no orders, so it takes neither 'onDisconnect' nor 'routing'.",
        _ => null,
    };

    // OpenSSL prints a fingerprint in capitals, with colons.
    private static bool SameHash(string listed, string hash) =>
        string.Equals(listed.Replace(":", ""), hash, StringComparison.OrdinalIgnoreCase);

    private static bool IsSha256(string? text) =>
        text?.Replace(":", "") is { Length: Sha256Digits } digits && digits.All(char.IsAsciiHexDigit);

    // .NET reads "10.1" as 10.0.0.1 and "010.0.0.1" as 8.0.0.1, which no operator means. It reads "10.0.0.1/8"
    // as the whole network, which would let in far more than the one address that may have been meant.
    private static IPNetwork? NetworkOf(string? text) =>
        text?.Split('/')[0] is not { } start || !IPAddress.TryParse(start, out var address)
        || (!start.Contains(':') && address.ToString() != start) ? null
        : start == text ? new IPNetwork(address, address.GetAddressBytes().Length * 8)
        : IPNetwork.TryParse(text, out var network) && network.BaseAddress.Equals(address) ? network
        : null;
}
