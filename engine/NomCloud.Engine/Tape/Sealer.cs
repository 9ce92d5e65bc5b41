using NomCloud.Contracts;

namespace NomCloud.Engine.Tape;

/// <summary>
/// Turns ranges into segments, and knows what is in force at the end of the last. One thread at a time.
/// </summary>
internal sealed class Sealer(int blocksPerRun)
{
    private readonly Dictionary<string, UnderlyingTape> underlyings = [];

    /// <summary>Takes in an entry that an earlier process sealed.</summary>
    public void ApplySealed(string underlying, in TapeEntry entry) => TapeOf(underlying).Apply(entry);

    /// <summary>For a standby, which writes none of the key frames at which this is otherwise done.</summary>
    public void ForgetWithdrawnAndExpired(DateTimeOffset now) =>
        underlyings.Values.ToList().ForEach(tape => tape.ForgetWithdrawnAndExpired(now));

    public byte[] Seal(TapeRange range)
    {
        var groups = range.ByUnderlying();
        foreach (var underlying in underlyings.Where(pair => pair.Value.Latest is null))
        {
            groups.TryAdd(underlying.Key, []);
        }

        using var bytes = new MemoryStream();
        var segment = new SegmentBuilder(
            bytes, range.After, range.Through, Math.Max(underlyings.Count, groups.Count));
        foreach (var (underlying, places) in groups)
        {
            range.Write(places, entries => TapeOf(underlying).Write(segment, range.After, entries));
        }

        segment.Finish(underlyings.ToDictionary(pair => pair.Key, pair => pair.Value.Latest!.Value));
        return bytes.ToArray();
    }

    /// <summary>What is in force for each underlying, for <see cref="Save"/>. Only part, if cancelled.</summary>
    public List<(string Underlying, byte[] Block)> EncodeInForce(CancellationToken cancellation)
    {
        var (writer, blocks) = (new PartWriter(), new List<(string, byte[])>());
        foreach (var (underlying, tape) in underlyings.TakeWhile(_ => !cancellation.IsCancellationRequested))
        {
            blocks.Add((underlying, Block.Encode(writer, Run.None, tape.InForceAfter(default), default, underlying)));
        }

        return blocks;
    }

    public static void Save(List<(string Underlying, byte[] Block)> inForce, BinaryWriter state)
    {
        state.Write(inForce.Count);
        foreach (var (underlying, block) in inForce)
        {
            state.Write(underlying);
            state.Write(block.Length);
            state.Write(block);
        }
    }

    public void Restore(BinaryReader state)
    {
        for (var left = state.ReadInt32(); left > 0; left--)
        {
            var underlying = state.ReadString();
            var tape = TapeOf(underlying);
            foreach (var entry in Block.Decode(state.ReadBytes(state.ReadInt32()), default, underlying).Entries)
            {
                tape.Apply(entry);
            }
        }
    }

    private UnderlyingTape TapeOf(string underlying) => underlyings.TryGetValue(underlying, out var tape)
        ? tape
        : underlyings[underlying] = new UnderlyingTape(underlying, blocksPerRun);
}
