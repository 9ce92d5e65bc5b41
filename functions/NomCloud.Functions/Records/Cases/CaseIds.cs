using System.Security.Cryptography;
using System.Text;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Records.Cases;

/// <summary>Names cases. The same parts give the same id, which is how a repeated request finds its case.</summary>
internal sealed class CaseIds(StorageAccount account)
{
    private static readonly RowKey SecretRow = new("secret", "caseIds");

    private readonly Table table = new(account, TableNames.Cases);
    private volatile byte[]? secret;

    /// <summary>For parts that name nobody, such as trade ids.</summary>
    public static string Of(CaseKind kind, params IEnumerable<string> parts) =>
        $"{Letter(kind)}-{RowKey.Digest(parts)}";

    /// <summary>The case in which a matter is heard after all.</summary>
    public static string Reviving(string caseId, params IEnumerable<string> cause) =>
        MarketEventCase.EventOf(caseId) is { } market
            ? MarketEventCase.SupplementId(market, [caseId, .. cause])
            : $"{caseId[0]}-{RowKey.Digest([caseId, .. cause])}";

    /// <summary>
    /// For parts that name a party. Both parties see the id, so it is keyed with a secret of the deployment's: without
    /// one, trying each member's name against it would tell who filed.
    /// </summary>
    public async Task<string> OfPartyAsync(CaseKind kind, IEnumerable<string> parts, CancellationToken ct)
    {
        secret ??= await table.ChangeAsync<byte[]>(
            SecretRow, stored => stored ?? RandomNumberGenerator.GetBytes(32), ct);
        var digest = HMACSHA256.HashData(secret!, Encoding.UTF8.GetBytes(RowKey.Of(parts)));
        return $"{Letter(kind)}-{Convert.ToHexString(digest, 0, 10)}";
    }

    private static char Letter(CaseKind kind) => "FOGHAEL"[(int)kind];
}
