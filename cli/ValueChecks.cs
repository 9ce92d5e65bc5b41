using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Text.Json;

namespace NomCloud.Cli;

/// <summary>Refuses a value of the wrong kind before the parser does, since its message names a .NET type.</summary>
internal static class ValueChecks
{
    public static void AddTo(Command command)
    {
        foreach (var option in command.Options)
        {
            option.Validators.Add(result => Check(result, option.Name, option.ValueType, option.HelpName));
        }

        foreach (var argument in command.Arguments)
        {
            argument.Validators.Add(result => Check(result, argument.Name, argument.ValueType, argument.HelpName));
        }

        foreach (var subcommand in command.Subcommands)
        {
            AddTo(subcommand);
        }
    }

    private static void Check(SymbolResult result, string name, Type type, string? helpName)
    {
        foreach (var text in result.Tokens.Select(token => token.Value))
        {
            if (Expected(Nullable.GetUnderlyingType(type) ?? type, text, helpName) is { } expected)
            {
                result.AddError($"{name} is '{text}', but must be {expected}.");
            }
        }
    }

    /// <returns>Null if the text will do.</returns>
    private static string? Expected(Type type, string text, string? helpName)
    {
        if (type.IsEnum)
        {
            // An option's help may offer only some of its type's values.
            var choices = helpName?.Split('|') is { Length: > 1 } offered
                ? offered
                : Array.ConvertAll(Enum.GetNames(type), JsonNamingPolicy.CamelCase.ConvertName);
            return choices.Contains(text.Trim(), StringComparer.OrdinalIgnoreCase)
                ? null
                : $"one of {string.Join(", ", choices)}";
        }

        return type == typeof(int) && !int.TryParse(text, CultureInfo.InvariantCulture, out _) ? "a whole number"
            : type == typeof(decimal) && !IsDecimal(text) ? "a number such as 2.40"
            : type == typeof(bool) && !bool.TryParse(text, out _) ? "true or false"
            : null;
    }

    // The parser ignores every comma, and so would read 2,40 as 240.
    private static bool IsDecimal(string text) =>
        decimal.TryParse(text, CultureInfo.InvariantCulture, out _)
        && text.Trim().Split('.')[0].Split(',').Skip(1).All(thousands => thousands.Length == 3);
}
