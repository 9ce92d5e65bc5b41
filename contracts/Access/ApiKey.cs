using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;

namespace NomCloud.Contracts;

/// <summary>A key is 256 random bits, so a plain hash is all that needs storing.</summary>
public static class ApiKey
{
    private const string Scheme = "Bearer ";

    public static string Generate() => "nom_" + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));

    public static string Hash(string key) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key)));

    public static string? FromAuthorization(string? header) =>
        header?.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase) == true ? header[Scheme.Length..].Trim() : null;
}
