using System.Buffers;
using System.Text.Json;
using NomCloud.Contracts;

namespace NomCloud.Cli.Review;

/// <summary>One object a line.</summary>
internal static class JsonReport
{
    public static void WriteLines(IEnumerable<ReviewResult> results, IBufferWriter<byte> output)
    {
        using var json = new Utf8JsonWriter(output, new JsonWriterOptions { Encoder = WireJson.Options.Encoder });
        foreach (var result in results)
        {
            JsonSerializer.Serialize(json, result, WireJson.Options);
            json.Reset();
            output.Write("\n"u8);
        }
    }
}
