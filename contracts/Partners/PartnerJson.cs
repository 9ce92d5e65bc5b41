using System.Security.Cryptography;
using System.Text.Json;

namespace NomCloud.Contracts;

/// <summary>Partner messages as UTF-8 JSON, in pieces that fit a queue.</summary>
public static class PartnerJson
{
    /// <summary>What Base64 leaves of a queue message's 64 KiB.</summary>
    public const int MostBytes = 48 << 10;

    // A part's data is Base64 once more, which makes 44 KiB of this.
    private const int BytesPerPart = 33 << 10;

    // Fields that a later release adds are ignored, but none that is needed may be missing or given twice.
    private static readonly JsonSerializerOptions Strict = new(WireJson.Options)
    {
        RespectRequiredConstructorParameters = true,
        AllowDuplicateProperties = false,
    };

    /// <summary>The message itself if it fits a queue, or else its parts.</summary>
    public static IReadOnlyList<byte[]> Write(PartnerMessage message)
    {
        var whole = JsonSerializer.SerializeToUtf8Bytes(message, WireJson.Options);
        if (whole.Length <= MostBytes)
        {
            return [whole];
        }

        var (digest, pieces) = (DigestOf(whole), whole.Chunk(BytesPerPart).ToList());
        return pieces.Count > MessagePart.MostParts
            ? throw new ArgumentException($"A message of {whole.Length:N0} bytes is too large.", nameof(message))
            : [.. pieces.SelectMany((piece, index) =>
                Write(new MessagePart(digest, index + 1, pieces.Count, piece) { From = message.From }))];
    }

    /// <exception cref="InvalidDataException">It is not a message that this release can use.</exception>
    public static PartnerMessage Read(string json)
    {
        try
        {
            var root = JsonElement.Parse(json.TrimStart('\uFEFF'));
            if (root.ValueKind != JsonValueKind.Object || !root.TryGetProperty("type", out _)
                || !root.TryGetProperty("schemaVersion", out var version))
            {
                throw new InvalidDataException("It is not an object with a type and a schemaVersion.");
            }

            if (version.GetRawText() != $"{PartnerMessage.CurrentSchemaVersion}")
            {
                throw new InvalidDataException(
                    $"It has schema version {version}, and this release reads {PartnerMessage.CurrentSchemaVersion}.");
            }

            var message = root.Deserialize<PartnerMessage>(Strict)!;
            return message.Validate() is { } fault ? throw new InvalidDataException(fault) : message;
        }
        catch (Exception error) when (error is JsonException or NotSupportedException or InvalidOperationException)
        {
            throw new InvalidDataException($"It is not a partner message, {JsonFaults.Describe(error)}", error);
        }
    }

    public static string DigestOf(ReadOnlySpan<byte> whole) => Convert.ToHexStringLower(SHA256.HashData(whole));
}
