namespace NomCloud.Contracts.Api;

/// <summary>Part of a list. Pass <paramref name="Next"/> as "after" for more; it is null at the end.</summary>
public sealed record Page<T>(IReadOnlyList<T> Items, string? Next);

/// <summary>Entries of a numbered log. Pass <paramref name="Last"/> as "after" to read on, now or later.</summary>
/// <param name="Newest">The number of the log's newest entry.</param>
public sealed record LogPage<T>(IReadOnlyList<T> Items, long Last, long Newest);
