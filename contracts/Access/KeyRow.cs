namespace NomCloud.Contracts;

/// <summary>
/// A row of the keys table, which the Function App writes and the engine reads. Its row key is the key's hash,
/// and its <see cref="Column"/> holds this record as JSON.
/// </summary>
/// <param name="RevokedAt">
/// When the key stopped working, or will. By the wall clock, like <paramref name="IssuedAt"/>.
/// </param>
public sealed record KeyRow(Role Role, string Name, DateTimeOffset IssuedAt, DateTimeOffset? RevokedAt = null)
{
    public const string Partition = "key";
    public const string Column = "Json";

    public Caller? HolderAt(DateTimeOffset now) => RevokedAt <= now ? null : new Caller(Role, Name);
}
