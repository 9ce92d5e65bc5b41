namespace NomCloud.Contracts.Api;

/// <param name="Queue">The URL of our queue in the partner's account.</param>
public sealed record PartnerRequest(string? Queue = null);

/// <param name="Queue">Without its signature, which is a secret.</param>
public sealed record PartnerView(string Name, string InboundQueue, string? Queue, bool FromSettings);

/// <param name="Queue">
/// The URL for the partner to write to. Its signature allows adding messages, and nothing else.
/// </param>
public sealed record PartnerAccess(string Queue, DateTimeOffset? ExpiresAt);
