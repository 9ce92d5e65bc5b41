using System.Buffers;
using System.Text.Json;
using NomCloud.Contracts;

namespace NomCloud.Engine.Routes;

internal static class JsonLines
{
    public const string MediaType = "application/x-ndjson";

    public static void WriteLine<T>(this IBufferWriter<byte> output, T value)
    {
        output.Write(JsonSerializer.SerializeToUtf8Bytes(value, WireJson.Options));
        output.Write("\n"u8);
    }
}
