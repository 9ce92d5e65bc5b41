using System.Globalization;
using Microsoft.Extensions.Configuration;

namespace NomCloud.Functions.Settings;

/// <summary>Reads a setting, and refuses a bad one by saying what it must hold.</summary>
internal static class SettingValues
{
    public static string? Text(this IConfiguration configuration, string name) =>
        configuration[name] is { Length: > 0 } text ? text : null;

    public static bool Flag(this IConfiguration configuration, string name, bool standard) =>
        configuration.Parsed(name, standard, "true or false");

    public static int Positive(this IConfiguration configuration, string name, int standard, int most = 1_000_000)
    {
        var expected = FormattableString.Invariant($"a whole number from 1 to {most:N0}");
        return configuration.Parsed(name, standard, expected) is > 0 and var value && value <= most
            ? value
            : throw Unusable(configuration, name, expected);
    }

    public static T Parsed<T>(this IConfiguration configuration, string name, T standard, string expected)
        where T : IParsable<T> =>
        configuration.Text(name) is not { } text ? standard
        : T.TryParse(text, CultureInfo.InvariantCulture, out var value) ? value
        : throw Unusable(configuration, name, expected);

    private static InvalidOperationException Unusable(IConfiguration configuration, string name, string expected) =>
        new($"{name} holds '{configuration[name]}', but must be {expected}.");
}
