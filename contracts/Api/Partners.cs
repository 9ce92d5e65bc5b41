namespace NomCloud.Contracts.Api;

/// <param name="Queue">The URL of our queue in the partner's account.</param>
public sealed record PartnerRequest(string? Queue = null);

/// <param name="Queue">Without its signature, which is a secret.</param>
public sealed record PartnerView(string Name, string InboundQueue, string? Queue, bool FromSettings)
{
    /// <summary>The optional parts of the protocol that it has announced. Null if it has never announced any.</summary>
    public IReadOnlyList<string>? Speaks { get; init; }

    /// <summary>When its latest message came, to within ten seconds.</summary>
    public DateTimeOffset? LastHeardAt { get; init; }

    /// <summary>About how many of our messages wait for its queue to take them.</summary>
    public int Unsent { get; init; }

    /// <summary>About how many of its messages wait to be read here.</summary>
    public int Unread { get; init; }

    /// <summary>When the signature that it was last given ends.</summary>
    public DateTimeOffset? AccessExpiresAt { get; init; }
}

/// <param name="Queue">
/// The URL for the partner to write to. Its signature allows adding messages, and nothing else.
/// </param>
public sealed record PartnerAccess(string Queue, DateTimeOffset? ExpiresAt);
