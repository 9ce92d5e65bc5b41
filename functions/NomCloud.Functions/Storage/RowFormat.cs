using System.IO.Compression;
using System.Text;
using System.Text.Json;
using Azure.Data.Tables;

namespace NomCloud.Functions.Storage;

/// <summary>
/// How a record lies in a row: a Version column, and its JSON in a Json column. JSON too long for one column is
/// Brotli-compressed over the binary columns Part0, Part1 and so on.
/// </summary>
internal static class RowFormat
{
    public const int Version = 2;

    private const string VersionColumn = "Version";
    private const string JsonColumn = KeyRow.Column;
    private const string PartColumn = "Part";
    private const int LongestJson = 30_000;
    private const int LongestPart = 60_000;
    private const int MostParts = 16;

    public static TableEntity Write<T>(RowKey key, T record)
    {
        var entity = new TableEntity(key.Partition, key.Row) { [VersionColumn] = Version };
        var json = JsonSerializer.SerializeToUtf8Bytes(record, WireJson.Options);
        if (json.Length <= LongestJson)
        {
            entity[JsonColumn] = Encoding.UTF8.GetString(json);
            return entity;
        }

        using var compressed = new MemoryStream();
        using (var brotli = new BrotliStream(compressed, CompressionLevel.Optimal, leaveOpen: true))
        {
            brotli.Write(json);
        }

        foreach (var (index, part) in compressed.ToArray().Chunk(LongestPart).Index())
        {
            entity[PartColumn + index] = index < MostParts
                ? part
                : throw new InvalidOperationException($"{key} outgrew a row.");
        }

        return entity;
    }

    public static T Read<T>(TableEntity entity)
    {
        var version = entity.GetInt32(VersionColumn);
        if (version is not (>= 1 and <= Version))
        {
            throw new InvalidDataException(
                $"Row {entity.PartitionKey}/{entity.RowKey} has format {version}, and this release reads formats 1 to "
                    + $"{Version}.");
        }

        // In every other record, version 2 only adds fields.
        return version == 1 && typeof(T) == typeof(TradeRecord)
            ? (T)(object)Version1Record.Read(JsonOf(entity))
            : JsonSerializer.Deserialize<T>(JsonOf(entity), WireJson.Options)!;
    }

    private static byte[] JsonOf(TableEntity entity)
    {
        if (entity.GetString(JsonColumn) is { } json)
        {
            return Encoding.UTF8.GetBytes(json);
        }

        using var compressed = new MemoryStream();
        for (var index = 0; entity.GetBinary(PartColumn + index) is { } part; index++)
        {
            compressed.Write(part);
        }

        compressed.Position = 0;
        using var brotli = new BrotliStream(compressed, CompressionMode.Decompress);
        using var plain = new MemoryStream();
        brotli.CopyTo(plain);
        return plain.ToArray();
    }

    /// <summary>No less than the bytes that the row takes in a transaction.</summary>
    public static int Weight(TableEntity entity) => 1024 + entity.Sum(column => column.Value switch
    {
        string text => 3 * text.Length,
        byte[] bytes => 2 * bytes.Length,
        _ => 0,
    });
}
