using System.Buffers;

namespace NomCloud.Matching;

/// <summary>
/// A snapshot of one moment, written while the engine goes on. The series are nearly all of it. They are copied a few
/// at a time, and one that is about to change before its turn is copied first.
/// </summary>
public sealed class RunningSnapshot
{
    private readonly Market market;
    private readonly MarketSection rest;
    private readonly ClassCopy?[] classes;
    private readonly ArrayBufferWriter<byte> scratch = new();
    private int nextClass;

    internal RunningSnapshot(Market market)
    {
        (this.market, rest) = (market, new MarketSection(market));
        classes = new ClassCopy?[market.Registry.Classes.Count];
        market.Saving = this;
    }

    /// <summary>About how much is copied while commands wait.</summary>
    internal int BytesEachStep { get; set; } = 16 << 10;

    /// <summary>Writes what <see cref="MatchingEngine.Save"/> would have. Call it once, on any thread.</summary>
    /// <param name="stream">It must be able to seek.</param>
    /// <param name="betweenCommands">Runs a short step on the engine's thread, and returns when it is done.</param>
    public void WriteTo(Stream stream, Action<Action> betweenCommands) =>
        Snapshot.Write(stream, Pieces(betweenCommands));

    /// <summary>Stops copying, written or not. Call it on the engine's thread.</summary>
    public void End() => market.Saving = market.Saving == this ? null : market.Saving;

    /// <summary>To be called before anything in a series, or in its class, changes.</summary>
    internal void Keep(Series series) => Keep(series.Class)?.Keep(series);

    /// <summary>To be called before a class's own fields change. Null if the snapshot has no need of it.</summary>
    internal ClassCopy? Keep(OptionClass optionClass) =>
        optionClass.Index >= nextClass && optionClass.Index < classes.Length
            ? classes[optionClass.Index] ??= new ClassCopy(market, optionClass, scratch)
            : null;

    internal void KeepWithSeries(OptionClass optionClass) => Keep(optionClass)?.KeepAll();

    internal void KeepAll() => market.Registry.Classes.ForEach(KeepWithSeries);

    /// <summary>Each is good until the next.</summary>
    private IEnumerable<ReadOnlyMemory<byte>> Pieces(Action<Action> betweenCommands)
    {
        var piece = new ArrayBufferWriter<byte>();
        rest.WriteBeforeClasses(piece);
        while (nextClass < classes.Length)
        {
            yield return piece.WrittenMemory;
            piece.ResetWrittenCount();
            betweenCommands(() => WriteSome(piece));
        }

        rest.WriteAfterClasses(piece);
        yield return piece.WrittenMemory;
    }

    private void WriteSome(ArrayBufferWriter<byte> piece)
    {
        if (market.Saving != this)
        {
            throw new InvalidOperationException("The snapshot has been ended, or a later one begun.");
        }

        while (nextClass < classes.Length && piece.WrittenCount < BytesEachStep)
        {
            if (!Keep(market.Registry.Classes[nextClass])!.WriteNext(piece))
            {
                classes[nextClass++] = null;
            }
        }
    }
}
