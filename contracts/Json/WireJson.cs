using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace NomCloud.Contracts;

/// <summary>How every message, row and answer is spelled: camelCase, enums by name, and times in US Eastern.</summary>
public static class WireJson
{
    public static JsonSerializerOptions Options { get; } = Create();

    private static JsonSerializerOptions Create()
    {
        var options = new JsonSerializerOptions
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            PropertyNameCaseInsensitive = true,
            AllowOutOfOrderMetadataProperties = true,
            RespectNullableAnnotations = true,
            MaxDepth = 32,
            // This JSON is never placed inside HTML, and rulings are full of section signs and apostrophes.
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            Converters =
            {
                new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false),
                new TextConverter<DateTimeOffset>(text => EasternTime.Parse(text), EasternTime.Format),
            },
        };
        options.MakeReadOnly(populateMissingResolver: true);
        return options;
    }
}
