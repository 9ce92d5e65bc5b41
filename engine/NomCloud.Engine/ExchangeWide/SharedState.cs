using System.Buffers;
using System.Text;
using System.Text.Json;
using NomCloud.Contracts;
using NomCloud.Engine.Sequencing;
using NomCloud.Matching;

namespace NomCloud.Engine.ExchangeWide;

/// <summary>
/// What this engine has yet to tell the others, and how far it has read the table that they share. Both follow from the
/// journal alone, so a restart or a takeover neither loses a command nor runs one twice.
/// </summary>
internal sealed class SharedState(string engine) : IFollower
{
    /// <summary>The sender of the journal entries that come from the table.</summary>
    public const string SenderName = "exchange-wide";

    /// <summary>The sender of the closures that each engine has in its own settings.</summary>
    public const string SettingsSender = "settings";

    private const byte StateVersion = 1;
    private readonly Lock sync = new();
    private readonly CommandWriter commandWriter = new();
    private State state = new();

    public string Name => SenderName;

    /// <summary>Raised when there is more to tell.</summary>
    public Signal Grown { get; } = new();

    /// <summary>Nothing is shared from the part of the journal in which the engine was on its own.</summary>
    public bool IsJoined => state.IsJoined;

    /// <summary>The last row of the table that is in the journal.</summary>
    public long Row => state.Row;

    public int Backlog => state.Unsent.Count;

    public static string NoteOfJoining(bool joined) => Write(new Note(Joined: joined));

    /// <param name="run">The row's command, if the entry runs it.</param>
    public static string NoteOfRow(long row, string id, SharedCommand? run) =>
        Write(new Note(row, id, run is null ? null : run with { Command = "" }));

    /// <summary>Done has the ids of this engine's own rows that need not be run when they are read back.</summary>
    public (HashSet<string> Done, Dictionary<string, Stamp> Latest) Copy()
    {
        lock (sync)
        {
            return ([.. state.Unsent.Select(each => each.Id).Except(state.Undone)], new(state.Latest));
        }
    }

    public List<SharedCommand> OldestUnsent(int most)
    {
        lock (sync)
        {
            return [.. state.Unsent.Take(most)];
        }
    }

    public void Follow(Batch batch)
    {
        if (!state.IsJoined && batch.Sender.Name != SenderName)
        {
            return;
        }

        lock (sync)
        {
            SharePurges(batch.TimerEvents, cause: null);
            for (var index = 0; index < batch.Count; index++)
            {
                Follow(batch, index);
            }
        }
    }

    public Action<BinaryWriter> Capture()
    {
        var json = JsonSerializer.Serialize(state, WireJson.Options);
        return part =>
        {
            part.Write(StateVersion);
            part.Write(json);
        };
    }

    public void Restore(BinaryReader state) => this.state = state.ReadByte() is var version and not StateVersion
        ? throw new InvalidDataException(
            $"The snapshot's exchange-wide state is version {version}, not {StateVersion}.")
        : JsonSerializer.Deserialize<State>(state.ReadString(), WireJson.Options)!;

    private static string Write(Note note) => $"{SenderName}\n{JsonSerializer.Serialize(note, WireJson.Options)}";

    private void Follow(Batch batch, int index)
    {
        var (sequence, command, text) = batch[index];
        var given = command.Instruction;
        var isOwn = given is not CloseDay || batch.Sender.Name is not (SettingsSender or SenderName);
        if (batch.Sender.Name == SenderName && text?.Split('\n') is [SenderName, var json])
        {
            Take(JsonSerializer.Deserialize<Note>(json, WireJson.Options)!);
            isOwn = false;
        }

        var events = batch.EventsOf(index);
        if (given is not null && isOwn && Sharing.OfCommand(given, events) is { } shared)
        {
            Share($"entry {sequence}", shared, batch.At, Sharing.IsCorrection(given));
        }

        SharePurges(events, given);
    }

    private void Take(Note note)
    {
        (state.IsJoined, state.Row) = (note.Joined ?? state.IsJoined, note.Row ?? state.Row);
        if (state.Unsent.TryPeek(out var oldest) && oldest.Id == note.Id)
        {
            state.Undone.Remove(state.Unsent.Dequeue().Id);
        }

        if (note.Run is { } run)
        {
            run.RecordIn(state.Latest);
            state.Undone.UnionWith(state.Unsent.Where(run.IsOvertakenBy).Select(later => later.Id));
        }
    }

    private void SharePurges(ReadOnlySpan<EngineEvent> events, Instruction? cause)
    {
        foreach (ref readonly var e in events)
        {
            if (e.Kind == EventKind.Purged && Sharing.OfPurge(e, cause) is { } trigger)
            {
                Share($"event {e.Sequence}", trigger, trigger.From);
            }
        }
    }

    private void Share(string origin, Instruction instruction, DateTimeOffset at, bool isCorrection = false)
    {
        if (!state.IsJoined)
        {
            return;
        }

        // It is later than all that this engine had heard, whatever the clocks say.
        var (subjects, overtakenBy) = Sharing.SubjectsOf(instruction, isCorrection);
        var ticks = overtakenBy.Select(each => state.Latest.GetValueOrDefault(each).Ticks + 1).Append(at.UtcTicks)
            .Max();
        var line = new ArrayBufferWriter<byte>();
        commandWriter.Write(EngineCommand.Of(instruction) with { At = at }, line);
        var shared = new SharedCommand(
            $"{engine} {origin} {at.UtcTicks}", new Stamp(ticks, engine),
            Encoding.UTF8.GetString(line.WrittenSpan).TrimEnd(), subjects, overtakenBy)
        {
            Times = Sharing.TimesOf(instruction),
        };
        shared.RecordIn(state.Latest);
        state.Unsent.Enqueue(shared);
        Grown.Raise();
    }

    private sealed record Note(long? Row = null, string? Id = null, SharedCommand? Run = null, bool? Joined = null);

    private sealed class State
    {
        public bool IsJoined { get; set; }

        public long Row { get; set; }

        /// <summary>Each stays until this engine has read it back from the table.</summary>
        public Queue<SharedCommand> Unsent { get; init; } = [];

        /// <summary>
        /// The ids of those that an earlier command undid here, because its row was already on its way to the journal.
        /// </summary>
        public HashSet<string> Undone { get; init; } = [];

        /// <summary>The stamp of the latest command on each subject.</summary>
        public Dictionary<string, Stamp> Latest { get; init; } = [];
    }
}
