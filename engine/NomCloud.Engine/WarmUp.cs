using System.Text;
using System.Text.Json;
using NomCloud.Contracts;
using NomCloud.Engine.ExchangeWide;
using NomCloud.Engine.Sequencing;
using NomCloud.Engine.Streams;
using NomCloud.Engine.Tape;
using NomCloud.Matching;

namespace NomCloud.Engine;

/// <summary>
/// Runs a few commands and a snapshot on a book of its own, in memory. Code is compiled, and JSON types are examined,
/// on first use. Without this, trading would wait for that at the first order, the first trade and the first snapshot.
/// </summary>
internal static class WarmUp
{
    private const string Name = "warm-up";

    private const string Opening = """
        {"type":"participant","participant":"M","marketMaker":true}
        {"type":"class","underlying":"A","validWidth":1,"defaultVolume":1000}
        {"type":"underlyingOpen","underlying":"A"}
        {"type":"series","series":"A270115C00050000"}
        {"type":"awayQuote","series":"A270115C00050000","exchange":"X","bid":0.9,"bidSize":9,"ask":1.2,"askSize":9}
        {"type":"quote","series":"A270115C00050000","participant":"M","bid":1,"bidSize":9,"ask":1.1,"askSize":9}
        """;

    private const string Trading = """
        {"type":"order","id":"1","series":"A270115C00050000","side":"buy","quantity":2,"price":0.95,"tif":"DAY"}
        {"type":"order","id":"2","series":"A270115C00050000","side":"buy","quantity":1,"price":1.05,"protocol":"OTTO"}
        {"type":"order","id":"3","series":"A270115C00050000","side":"buy","quantity":1,"price":1.1,"tif":"IOC"}
        {"type":"order","id":"4","series":"A270115C00050000","side":"sell","quantity":2,"price":1,"capacity":"customer"}
        {"type":"replace","id":"1","newId":"5","price":0.9}
        {"type":"cancel","id":"5"}
        {"type":"quote","series":"A270115C00050000","participant":"M","bid":1.01,"bidSize":8,"ask":1.09,"askSize":8}
        """;

    private static readonly Lazy<Task> Once = new(() => Stage.OnItsOwnThread(Name, () => Run()));

    /// <summary>The first call in a process begins it, beside the engine's start, which need not wait.</summary>
    public static Task Begin() => Once.Value;

    /// <returns>The events of the commands that followed the opening.</returns>
    public static EngineEvent[] Run()
    {
        var (engine, streams) = (new MatchingEngine(), new StreamLines());
        Apply(Opening, engine, streams);
        var snapshot = engine.BeginSnapshot();
        var events = Apply(Trading, engine, streams);

        using var state = new BinaryWriter(new MemoryStream());
        snapshot.WriteTo(state.BaseStream, step => step());
        (streams.Capture() + new SharedState(Name).Capture() + new DisplayedBests().Capture())(state);
        return events;
    }

    private static EngineEvent[] Apply(string lines, MatchingEngine engine, StreamLines streams)
    {
        var reader = new CommandReader(sender: "F");
        using var batch = Batch.From(Name);
        foreach (var line in lines.Split('\n'))
        {
            batch.Add(reader.TryRead(Encoding.UTF8.GetBytes(line), out var command, out var fault)
                ? command
                : throw new InvalidOperationException($"{fault}"));
        }

        batch.Stamp(sequence: 1, EasternTime.At(new DateOnly(2026, 3, 2), new TimeOnly(10, 0)));
        for (var index = 0; index < batch.Count; index++)
        {
            engine.Apply(batch[index].Command, batch.Buffer);
        }

        streams.Follow(batch);
        foreach (ref readonly var e in batch.Events)
        {
            JsonSerializer.SerializeToUtf8Bytes(MarketMessages.From(e, Name), WireJson.Options);
        }

        return batch.Events.ToArray();
    }
}
