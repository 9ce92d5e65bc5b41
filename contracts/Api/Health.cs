namespace NomCloud.Contracts.Api;

/// <param name="Now">The exchange's clock.</param>
public sealed record Health(string Exchange, string Edition, DateTimeOffset Now);
