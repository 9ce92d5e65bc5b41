using System.Buffers;
using System.Collections.Concurrent;
using NomCloud.Contracts;
using NomCloud.Engine.Sequencing;
using NomCloud.Matching;

namespace NomCloud.Engine.Streams;

/// <summary>
/// Writes each event once for the public feed and once for each participant that it concerns, whether or not anyone
/// is reading. So a line's number depends on the journal alone, and holds over a restart.
/// </summary>
internal sealed class StreamLines : IFollower
{
    private const byte StateVersion = 1;
    private const int Megabyte = 1 << 20;

    private readonly ConcurrentDictionary<string, RecentLines> participants = new();
    private readonly List<RecentLines> grown = [];
    private readonly ArrayBufferWriter<byte> line = new();
    private readonly EventWriter writer = new();

    public string Name => "streams";

    public RecentLines Feed { get; } = new(idleBytes: 16 * Megabyte, readBytes: 64 * Megabyte);

    /// <summary>For any thread.</summary>
    public long Bytes => Feed.Bytes + participants.Sum(each => each.Value.Bytes);

    public RecentLines Of(string participant) =>
        participants.GetOrAdd(participant, _ => new RecentLines(idleBytes: 2 * Megabyte, readBytes: 32 * Megabyte));

    public void Follow(Batch batch)
    {
        foreach (ref readonly var e in batch.Events)
        {
            if (writer.WritePublic(e, line))
            {
                Keep(Feed, e.Underlying);
            }

            var (one, other) = e.Kind switch
            {
                // The acknowledgement says as much, and these would push executions out of the lines that are kept.
                EventKind.Quoted => (null, null),
                EventKind.Trade => (e.Buyer.Participant, e.Seller.Participant),
                EventKind.TradeCorrected when e.Detail is TradeCorrection { Trade: var trade } =>
                    (trade.Buyer.Participant, trade.Seller.Participant),
                _ => (e.Participant, null),
            };
            WriteFor(one, e);
            WriteFor(other == one ? null : other, e);
        }

        foreach (var lines in grown)
        {
            lines.Grown.Raise();
        }

        grown.Clear();
    }

    public Action<BinaryWriter> Capture()
    {
        var feed = Feed.Capture();
        var all = Array.ConvertAll(participants.ToArray(), each => (each.Key, each.Value.Capture()));
        return state =>
        {
            state.Write(StateVersion);
            feed(state);
            state.Write(all.Length);
            foreach (var (participant, lines) in all)
            {
                state.Write(participant);
                lines(state);
            }
        };
    }

    public void Restore(BinaryReader state)
    {
        if (state.ReadByte() is var version and not StateVersion)
        {
            throw new InvalidDataException($"The snapshot's streams are version {version}, not {StateVersion}.");
        }

        Feed.Restore(state);
        for (var left = state.ReadInt32(); left > 0; left--)
        {
            Of(state.ReadString()).Restore(state);
        }
    }

    private void WriteFor(string? participant, in EngineEvent e)
    {
        if (participant is not null && writer.Write(e, line, participant))
        {
            Keep(Of(participant), underlying: null);
        }
    }

    private void Keep(RecentLines lines, string? underlying)
    {
        lines.Add(line.WrittenSpan, underlying);
        line.ResetWrittenCount();
        if (lines.Readers > 0 && !grown.Contains(lines))
        {
            grown.Add(lines);
        }
    }
}
