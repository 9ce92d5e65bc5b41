using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Records.Access;

/// <param name="SealedKey">In Base64: an AES-GCM tag, then the key enciphered under the session's token.</param>
internal sealed record Session(string SealedKey, DateTimeOffset EndsAt);

/// <summary>
/// A session stands for a key, so it can do what the key can and ends when the key is revoked. The browser holds only
/// a random token, and the table only the key sealed with that token: neither gives the key away alone.
/// </summary>
internal sealed class SessionStore(StorageAccount account, TimeProvider wallClock)
{
    public static readonly TimeSpan Lifetime = TimeSpan.FromHours(12);

    private const string Partition = "session";
    private const int TagBytes = 16;

    // A token seals one message, once, so its nonce need not vary.
    private static readonly byte[] Nonce = new byte[12];

    private readonly Table table = new(account, TableNames.Sessions);

    /// <returns>The session's token.</returns>
    public async Task<string> StartAsync(string key, CancellationToken ct)
    {
        var token = Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));
        await table.PutAsync(At(token), new Session(Seal(key, token), wallClock.GetUtcNow() + Lifetime), ct);
        return token;
    }

    public async Task<string?> FindKeyAsync(string token, CancellationToken ct) =>
        await table.FindAsync<Session>(At(token), ct) is { Value: var session } && !HasEnded(session)
            ? Unseal(session.SealedKey, token)
            : null;

    public Task EndAsync(string token, CancellationToken ct) => table.DeleteAsync(At(token), ct);

    public async Task SweepAsync(CancellationToken ct) => await Concurrently.ForEachAsync(
        await table.ListAsync<Session>(Partition, ct).Where(row => HasEnded(row.Value)).ToListAsync(ct),
        row => table.DeleteAsync(row.Key, ct),
        ct);

    public static string Unseal(string sealedKey, string token)
    {
        var bytes = Convert.FromBase64String(sealedKey);
        var key = new byte[bytes.Length - TagBytes];
        using var cipher = Cipher(token);
        cipher.Decrypt(Nonce, bytes.AsSpan(TagBytes), bytes.AsSpan(0, TagBytes), key);
        return Encoding.UTF8.GetString(key);
    }

    private static string Seal(string key, string token)
    {
        var plain = Encoding.UTF8.GetBytes(key);
        var bytes = new byte[TagBytes + plain.Length];
        using var cipher = Cipher(token);
        cipher.Encrypt(Nonce, plain, bytes.AsSpan(TagBytes), bytes.AsSpan(0, TagBytes));
        return Convert.ToBase64String(bytes);
    }

    private static AesGcm Cipher(string token) =>
        new(HMACSHA256.HashData(Encoding.UTF8.GetBytes(token), "nomcloud desk session 1"u8), TagBytes);

    private static RowKey At(string token) => new(Partition, ApiKey.Hash(token));

    private bool HasEnded(Session session) => session.EndsAt <= wallClock.GetUtcNow();
}
