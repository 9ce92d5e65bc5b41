using System.Buffers;
using System.Text.Json;
using NomCloud.Contracts;

namespace NomCloud.Cli.Review;

/// <summary>One object a line, written as the results come.</summary>
internal static class JsonReport
{
    private const int BufferSize = 1 << 16;

    public static void Write(IEnumerable<ReviewResult> results, Stream output)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Encoder = WireJson.Options.Encoder });
        foreach (var result in results)
        {
            JsonSerializer.Serialize(json, result, WireJson.Options);
            json.Reset();
            buffer.Write("\n"u8);
            if (buffer.WrittenCount >= BufferSize)
            {
                output.Write(buffer.WrittenSpan);
                buffer.ResetWrittenCount();
            }
        }

        output.Write(buffer.WrittenSpan);
    }
}
