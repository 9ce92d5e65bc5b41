using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;

namespace NomCloud.Contracts;

/// <summary>Says why JSON was refused, in its sender's terms. The serializer's own messages name our types.</summary>
public static partial class JsonFaults
{
    private const int LongestCause = 300;
    private const string WrongKind = "it is not the kind of value that belongs there.";

    /// <summary>The place and the cause: "at $.quantity, line 1: it must be a whole number."</summary>
    /// <param name="error">What the serializer threw.</param>
    /// <param name="read">The type that was being read, if it is known.</param>
    public static string Describe(Exception error, Type? read = null) => error switch
    {
        JsonException { Path.Length: > 1 } json =>
            $"at {Shortened(json.Path)}, line {(json.LineNumber ?? 0) + 1}: {CauseOf(error, read)}",
        _ => $"at line {((error as JsonException)?.LineNumber ?? 0) + 1}: {CauseOf(error, read)}",
    };

    /// <summary>The cause alone.</summary>
    public static string CauseOf(Exception error, Type? read = null)
    {
        var message = error.Message.Split([" Path: ", " LineNumber: ", " Change the reader", " Consider using"],
            StringSplitOptions.None)[0];
        return Shortened(message switch
        {
            _ when UnknownField().Match(message) is { Success: true } unknown =>
                $"there is no field {unknown.Groups[1]}.",
            _ when RepeatedField().Match(message) is { Success: true } repeated => $"{repeated.Groups[1]}.",
            _ when MissingFields().Match(message) is { Success: true } missing => $"it lacks {missing.Groups[1]}",
            _ when UnknownType().Match(message) is { Success: true } type => $"there is no type {type.Groups[1]}.",
            _ when Has("must specify a type discriminator") => "it lacks 'type'.",
            _ when Has("doesn't allow") => "it must not be null.",
            _ when Has("could not be converted") || Has("not in a supported") =>
                Expected(TypeAt(read, (error as JsonException)?.Path)) is { } kind ? $"it must be {kind}." : WrongKind,
            _ when Has("trailing comma") => "a comma must not come just before a closing bracket.",
            _ when Has("depth to be zero") => "it ends before its closing bracket.",
            _ when Has("isFinalBlock") => "it is empty.",
            _ => TypeName().IsMatch(message) ? WrongKind : message,
        });

        bool Has(string words) => message.Contains(words, StringComparison.Ordinal);
    }

    private static string Shortened(string text) => text.Length > LongestCause ? $"{text[..LongestCause]}…" : text;

    private static Type? TypeAt(Type? type, string? path)
    {
        foreach (var step in (path ?? "$").Split('.', '[').Skip(1))
        {
            var shape = type is null ? null : WireJson.Options.GetTypeInfo(type);
            type = shape?.Kind is JsonTypeInfoKind.Enumerable or JsonTypeInfoKind.Dictionary
                ? shape.ElementType
                : shape?.Properties.FirstOrDefault(field => field.Name.Equals(step, StringComparison.OrdinalIgnoreCase))
                    ?.PropertyType;
        }

        return type is null ? null : Nullable.GetUnderlyingType(type) ?? type;
    }

    private static string? Expected(Type? type) => type switch
    {
        null => null,
        { IsEnum: true } =>
            $"one of {string.Join(", ", Enum.GetNames(type).Select(JsonNamingPolicy.CamelCase.ConvertName))}",
        _ when type == typeof(string) => "text, in quotes",
        _ when type == typeof(bool) => "true or false",
        _ when type == typeof(int) || type == typeof(long) => "a whole number, and not too large",
        _ when type == typeof(decimal) || type == typeof(double) => "a number",
        _ when type == typeof(DateOnly) => "a date such as \"2026-03-02\"",
        _ when type == typeof(TimeOnly) => "a time such as \"09:30:00\"",
        _ when type == typeof(Uri) => "a URL",
        _ => WireJson.Options.GetTypeInfo(type).Kind switch
        {
            JsonTypeInfoKind.Enumerable => "a list",
            JsonTypeInfoKind.Object or JsonTypeInfoKind.Dictionary => "an object",
            _ => null,
        },
    };

    [GeneratedRegex("^The JSON property ('.*') could not be mapped", RegexOptions.Singleline)]
    private static partial Regex UnknownField();

    [GeneratedRegex("^(Duplicate property '.*') encountered", RegexOptions.Singleline)]
    private static partial Regex RepeatedField();

    [GeneratedRegex("missing required properties.*?: (.*)$")]
    private static partial Regex MissingFields();

    [GeneratedRegex("unrecognized type discriminator id ('.*')", RegexOptions.Singleline)]
    private static partial Regex UnknownType();

    [GeneratedRegex(@"\b(System|NomCloud)\.[A-Z]|metadata propert|requires an element of type")]
    private static partial Regex TypeName();
}
