using System.Buffers;
using System.Text;

namespace NomCloud.Matching.Tests;

internal static class Engines
{
    public static byte[] Saved(this MatchingEngine engine)
    {
        using var stream = new MemoryStream();
        engine.Save(stream);
        return stream.ToArray();
    }

    public static MatchingEngine Reloaded(this MatchingEngine engine) =>
        MatchingEngine.Load(new MemoryStream(engine.Saved()));

    public static EngineEvent[] Run(this MatchingEngine engine, params IEnumerable<EngineCommand> commands)
    {
        var events = new EventBuffer();
        foreach (var command in commands)
        {
            engine.Apply(command, events);
        }

        return events.Events.ToArray();
    }

    public static string Json(this IEnumerable<EngineEvent> events, string? viewer = null)
    {
        var (writer, text) = (new EventWriter(), new ArrayBufferWriter<byte>());
        foreach (var e in events)
        {
            writer.Write(e, text, viewer);
        }

        return Encoding.UTF8.GetString(text.WrittenSpan);
    }

    public static EngineCommand Command(string json) =>
        new CommandReader().TryRead(Encoding.UTF8.GetBytes(json), out var command, out var fault)
            ? command
            : throw new FormatException($"{json}: {fault}");

    public static string Fixture(string path) => Path.Combine(AppContext.BaseDirectory, path);
}
