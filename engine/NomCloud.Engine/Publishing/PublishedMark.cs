using System.Diagnostics;
using System.Text.Json;
using NomCloud.Contracts;
using NomCloud.Engine.Disk;

namespace NomCloud.Engine.Publishing;

/// <summary>
/// How much of the outbox the bus has taken. It may lag or be lost, which only sends some messages twice, so it is
/// saved only now and then and no failure to read or save it matters.
/// </summary>
internal sealed class PublishedMark(string data)
{
    private const int FormatVersion = 1;

    private static readonly TimeSpan SaveEvery = TimeSpan.FromSeconds(1);

    private readonly string path = Path.Combine(data, "published.json");
    private long savedAt;

    /// <summary>The first outbox record that may not have been sent.</summary>
    public long Read()
    {
        try
        {
            var saved = JsonSerializer.Deserialize<Saved>(File.ReadAllBytes(path), WireJson.Options);
            return saved is { Version: FormatVersion, Next: > 0 } ? saved.Next : 1;
        }
        catch (Exception error) when (error is IOException or JsonException)
        {
            return 1;
        }
    }

    public void SaveIfDue(long next)
    {
        if (Stopwatch.GetElapsedTime(savedAt) >= SaveEvery)
        {
            Save(next);
        }
    }

    public void Save(long next)
    {
        try
        {
            savedAt = Stopwatch.GetTimestamp();
            DurableFile.Write(
                path, JsonSerializer.SerializeToUtf8Bytes(new Saved(FormatVersion, next), WireJson.Options));
        }
        catch (IOException)
        {
            // The older mark stands.
        }
    }

    private sealed record Saved(int Version, long Next);
}
