using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace NomCloud.Functions.Http;

internal static partial class RequestBody
{
    /// <summary>Twice what a filing of the most trades needs.</summary>
    public const int MostBytes = 4 << 20;

    public const int LongestText = 4000;

    private static readonly JsonSerializerOptions Strict = StrictOptions();

    public static async Task<T> ReadAsync<T>(HttpRequest request)
    {
        // PowerShell and Notepad write byte-order marks and UTF-16.
        using var text = new StreamReader(await BufferAsync(request), Encoding.UTF8, detectEncodingFromByteOrderMarks: true);
        try
        {
            var json = await text.ReadToEndAsync();
            return JsonSerializer.Deserialize<T>(string.IsNullOrWhiteSpace(json) ? "{}" : json, Strict) ?? throw Refuse.Invalid("The body must be a JSON object.");
        }
        catch (JsonException error)
        {
            throw Refuse.Invalid($"The body is unusable at {error.Path ?? "$"}, line {error.LineNumber + 1}: {Cause(error)}");
        }
    }

    public static async Task<MemoryStream> BufferAsync(HttpRequest request)
    {
        var body = new MemoryStream();
        var block = new byte[16 << 10];
        while (!(request.ContentLength > MostBytes) && body.Length <= MostBytes)
        {
            var read = await request.Body.ReadAsync(block, request.HttpContext.RequestAborted);
            if (read == 0)
            {
                body.Position = 0;
                return body;
            }

            body.Write(block, 0, read);
        }

        throw Refuse.TooLarge($"A request body may have {MostBytes >> 20} MiB.");
    }

    /// <summary>Free text that a user wrote, such as a note.</summary>
    public static string? Optional(string? text, string field) => text switch
    {
        { Length: > LongestText } => throw Refuse.Invalid($"{field} may have {LongestText} characters."),
        _ => string.IsNullOrWhiteSpace(text) ? null : text,
    };

    public static string Required(string? text, string field) => Optional(text, field) ?? throw Refuse.Invalid($"{field} must not be empty.");

    public static string Name(string? name, string field) => Caller.IsName(name)
        ? name!
        : throw Refuse.Invalid($"{field} must have 1 to {Caller.LongestName} characters, with no control character and no space at an end.");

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

    // The serializer's messages name our types, which mean nothing to a caller.
    private static string Cause(JsonException error)
    {
        var message = error.Message.Split([" Path: ", " LineNumber: "], StringSplitOptions.None)[0];
        return UnknownField().Match(message) is { Success: true } unknown ? $"there is no field {unknown.Groups[1]}."
            : MissingFields().Match(message) is { Success: true } missing ? $"it lacks {missing.Groups[1]}"
            : message.Contains("could not be converted", StringComparison.Ordinal) ? "it is not the kind of value that belongs there."
            : message.Contains("doesn't allow", StringComparison.Ordinal) ? "it must not be null."
            : message;
    }

    [GeneratedRegex("^The JSON property ('.*') could not be mapped")]
    private static partial Regex UnknownField();

    [GeneratedRegex("missing required properties.*?: (.*)$")]
    private static partial Regex MissingFields();
}
