using System.Text.Json;
using System.Text.Json.Serialization;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Http;

/// <summary>Reads exactly one of an enum's names, in any case, and lists them when it gets something else.</summary>
internal sealed class ChoiceConverter : JsonConverterFactory
{
    public override bool CanConvert(Type typeToConvert) => typeToConvert.IsEnum;

    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        (JsonConverter)Activator.CreateInstance(typeof(Choice<>).MakeGenericType(typeToConvert))!;

    private sealed class Choice<T>() : TextConverter<T>(Parse, value => value.Name())
        where T : struct, Enum
    {
        private static T Parse(string text) =>
            text.All(char.IsAsciiLetter) && Enum.TryParse<T>(text, ignoreCase: true, out var value)
                ? value
                : throw new FormatException(
                    $"it must be one of {string.Join(", ", Enum.GetValues<T>().Select(each => each.Name()))}.");
    }
}
