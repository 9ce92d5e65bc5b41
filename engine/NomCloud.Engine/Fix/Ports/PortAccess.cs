using System.Net;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using NomCloud.Contracts;
using NomCloud.Engine.Access;

namespace NomCloud.Engine.Fix.Ports;

/// <summary>What a connection shows of its client.</summary>
/// <param name="MayCarryKey">False on the listener that is kept without TLS beside one that has it.</param>
internal sealed record Peer(IPAddress Address, X509Certificate2? Certificate, bool MayCarryKey);

/// <summary>A client's right to a port, which may be taken away while it is logged on.</summary>
internal sealed class PortAccess
{
    private readonly Func<FixPort> current;
    private readonly KeyCache keys;
    private readonly string key;

    private PortAccess(FixPort port, Caller caller, string key, KeyCache keys, Func<FixPort> current) =>
        (Port, Caller, this.key, this.keys, this.current) = (port, caller, key, keys, current);

    public FixPort Port { get; }

    public Caller Caller { get; }

    /// <summary>What the client's commands are counted under.</summary>
    public string RateLimitKey => Port.ParticipantKey ? key : $"FIX port {Port.SenderCompId}";

    /// <summary>Why the right has ended, or null. It never waits.</summary>
    public string? Withdrawn =>
        Port.ParticipantKey && !keys.StillValid(key) ? "The key has been revoked."
        : current() != Port ? "An operator has changed or removed the port."
        : null;

    /// <param name="current">The port's registration at any moment.</param>
    /// <param name="key">Empty if the Logon has none.</param>
    /// <exception cref="AuthenticationException">The client fails one of the port's checks.</exception>
    public static async Task<PortAccess> GrantAsync(
        Func<FixPort> current, Peer peer, string key, KeyCache keys, CancellationToken ct)
    {
        var port = current();
        if (Fault(port, peer, key) is { } fault)
        {
            throw new AuthenticationException(fault);
        }

        var caller = !port.ParticipantKey ? new Caller(port.Role, port.Participant) : await keys.FindAsync(key, ct);
        return caller switch
        {
            null => throw new AuthenticationException("The key in tag 554 is unknown or revoked."),
            { Role: not (Role.Participant or Role.Partner) } =>
                throw new AuthenticationException("Only the key of a participant or a partner exchange may log on."),
            _ when caller.Name != port.Participant => throw new AuthenticationException(
                "Tag 49 must be the participant that holds the key, or one of its ports."),
            _ => new PortAccess(port, caller, key, keys, current),
        };
    }

    private static string? Fault(FixPort port, Peer peer, string key) =>
        port.Addresses.Count > 0 && !port.ListsAddress(peer.Address) ? "The port does not list the client's address."
        : port.Certificates.Count > 0 && CertificateFault(port, peer.Certificate) is { } fault ? fault
        : !port.ParticipantKey && port.KeyHash is null ? null
        : key.Length == 0 ? "Tag 554 must hold a key, or an operator must register a port that needs none."
        : !peer.MayCarryKey ? "A key must be sent over TLS."
        : port.KeyHash is not null && !port.HasKey(key) ? "The key in tag 554 is not the port's."
        : null;

    private static string? CertificateFault(FixPort port, X509Certificate2? certificate) =>
        certificate is null ? "The port needs a client certificate over TLS."
        : !port.ListsCertificate(certificate.GetCertHashString(HashAlgorithmName.SHA256))
            ? "The port does not list the client's certificate."
        : DateTime.Now < certificate.NotBefore || DateTime.Now > certificate.NotAfter
            ? "The client's certificate has expired, or is not valid yet."
        : null;
}
