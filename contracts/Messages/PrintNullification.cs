namespace NomCloud.Contracts;

/// <summary>
/// One market's notice that it nullified the underlying's executions in a period, both ends included.
/// </summary>
public sealed record PrintNullification(
    string Market, DateTimeOffset From, DateTimeOffset To, DateTimeOffset NotifiedAt);
