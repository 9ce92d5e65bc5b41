using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace NomCloud.Functions.Storage;

/// <summary>Where a row is. Build both parts with <see cref="Of"/> whenever they hold a user's text.</summary>
internal readonly record struct RowKey(string Partition, string Row)
{
    /// <summary>Joins the parts of a key. Escaping keeps out forbidden characters, and keeps the parts apart.</summary>
    public static string Of(params IEnumerable<string> parts) => string.Join('|', parts.Select(Escape));

    public static string Day(DateOnly date) => date.ToString("yyyyMMdd", CultureInfo.InvariantCulture);

    /// <summary>Pads a number so that keys sort as numbers do.</summary>
    public static string Number(long number) => number.ToString("D12", CultureInfo.InvariantCulture);

    /// <summary>Sorts earlier times first.</summary>
    public static string OldestFirst(DateTimeOffset at) => at.UtcTicks.ToString("D19", CultureInfo.InvariantCulture);

    /// <summary>Sorts later times first.</summary>
    public static string NewestFirst(DateTimeOffset at) =>
        (DateTimeOffset.MaxValue.UtcTicks - at.UtcTicks).ToString("D19", CultureInfo.InvariantCulture);

    /// <summary>An 80-bit name that is the same whenever the parts are.</summary>
    public static string Digest(params IEnumerable<string> parts) =>
        Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(Of(parts))), 0, 10);

    // Percent signs do not survive every server's handling of a key in a URL, so the escape mark is an underscore.
    private static string Escape(string part) => part.All(IsPlain)
        ? part
        : string.Concat(part.Select(character => IsPlain(character)
            ? character.ToString()
            : "_" + ((int)character).ToString("X4", CultureInfo.InvariantCulture)));

    private static bool IsPlain(char character) => char.IsAsciiLetterOrDigit(character) || character is '-' or '.';
}
