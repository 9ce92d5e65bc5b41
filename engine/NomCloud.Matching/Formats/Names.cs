using System.Collections.Frozen;
using System.Text.Json;

namespace NomCloud.Matching;

/// <summary>
/// How enum values are spelled in JSON: in camelCase, or in capitals where the rules use an abbreviation.
/// </summary>
public static class Names
{
    public static string Of<T>(T value)
        where T : struct, Enum => Table<T>.ByValue[value];

    public static IEnumerable<string> All<T>()
        where T : struct, Enum => Enum.GetValues<T>().Select(Of);

    /// <summary>Ignores case, spaces, hyphens and underscores.</summary>
    public static bool TryParse<T>(ReadOnlySpan<char> text, out T value)
        where T : struct, Enum
    {
        if (Table<T>.ByName.TryGetValue(text, out value))
        {
            return true;
        }

        return Table<T>.ByName.TryGetValue(string.Concat(text.ToString().Split(' ', '-', '_')), out value);
    }

    private static class Table<T>
        where T : struct, Enum
    {
        public static readonly FrozenDictionary<T, string> ByValue = Enum.GetValues<T>().ToFrozenDictionary(
            value => value,
            value => value is TimeInForce or Protocol or RoutingOption
                ? value.ToString().ToUpperInvariant()
                : JsonNamingPolicy.CamelCase.ConvertName(value.ToString()));

        public static readonly FrozenDictionary<string, T>.AlternateLookup<ReadOnlySpan<char>> ByName =
            Enum.GetValues<T>()
            .ToFrozenDictionary(value => value.ToString(), StringComparer.OrdinalIgnoreCase)
            .GetAlternateLookup<ReadOnlySpan<char>>();
    }
}
