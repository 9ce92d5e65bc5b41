namespace NomCloud.Contracts.Api;

/// <summary>An error, as in RFC 9457.</summary>
public sealed record Problem(int Status, string Title, string Detail);
