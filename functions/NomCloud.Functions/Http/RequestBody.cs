using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace NomCloud.Functions.Http;

internal static class RequestBody
{
    /// <summary>Twice what a filing of the most trades needs.</summary>
    public const int MostBytes = 4 << 20;

    public const int LongestText = 4000;

    private static readonly JsonSerializerOptions Strict = StrictOptions();

    public static Task<T> ReadAsync<T>(HttpRequest request) => BodyBytes.UseAsync(request, Parse<T>);

    /// <summary>Free text that a user wrote, such as a note.</summary>
    public static string? Optional(string? text, string field) => text switch
    {
        { Length: > LongestText } => throw Refuse.Invalid($"{field} may have {LongestText} characters."),
        _ => string.IsNullOrWhiteSpace(text) ? null : text,
    };

    public static string Required(string? text, string field) =>
        Optional(text, field) ?? throw Refuse.Invalid($"{field} must not be empty.");

    public static string Name(string? name, string field) => Caller.IsName(name)
        ? name!
        : throw Refuse.Invalid($"{field} must have 1 to {Caller.LongestName} characters, with no control character and "
            + "no space at an end.");

    private static T Parse<T>(byte[] body)
    {
        // PowerShell and Notepad write byte-order marks and UTF-16.
        ReadOnlySpan<byte> json = body switch
        {
            [0xFF, 0xFE, ..] => Encoding.Convert(Encoding.Unicode, Encoding.UTF8, body, 2, body.Length - 2),
            [0xFE, 0xFF, ..] => Encoding.Convert(Encoding.BigEndianUnicode, Encoding.UTF8, body, 2, body.Length - 2),
            [0xEF, 0xBB, 0xBF, ..] => body.AsSpan(3),
            _ => body,
        };
        try
        {
            return JsonSerializer.Deserialize<T>(json.ContainsAnyExcept(" \t\r\n"u8) ? json : "{}"u8, Strict)
                ?? throw Refuse.Invalid("The body must be a JSON object.");
        }
        catch (JsonException error)
        {
            throw Refuse.Invalid($"The body is unusable {JsonFaults.Describe(error, typeof(T))}");
        }
    }

    // A misspelt field is refused: ignoring it would rule on something other than what was asked.
    private static JsonSerializerOptions StrictOptions()
    {
        var options = new JsonSerializerOptions(WireJson.Options)
        {
            UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
            RespectRequiredConstructorParameters = true,
            AllowDuplicateProperties = false,
        };
        options.Converters.Insert(0, new ChoiceConverter());
        return options;
    }
}
