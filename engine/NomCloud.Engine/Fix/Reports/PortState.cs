using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using NomCloud.Contracts;
using NomCloud.Engine.Fix.Messages;
using NomCloud.Engine.Fix.Ports;
using NomCloud.Engine.Sequencing;

namespace NomCloud.Engine.Fix.Reports;

/// <summary>What the journal says of one port: its registration, the ids that it has used, and its reports.</summary>
internal sealed class PortState(ReportLogs logs, FixPort port, long nextReport) : IDisposable
{
    private const int IdBytes = 96;

    private volatile FreezableMap<ulong, bool> idsToday = new();

    public string Label { get; } = port.Label;

    /// <summary>The latest registration. A port that is removed goes on collecting its own orders' reports.</summary>
    public FixPort Port { get; set; } = port;

    public bool IsRegistered { get; set; }

    public bool IsDropCopy => IsRegistered && Port.Kind == PortKind.DropCopy;

    /// <summary>What the session that is logged on asked for, until its end is journaled.</summary>
    public OnDisconnect OnDisconnect { get; set; }

    public ReportLog Reports { get; } = logs.Open(port, nextReport);

    public long Bytes => idsToday.Held * IdBytes;

    /// <summary>
    /// Any name makes a safe folder, and two that differ only in case make two. A SenderCompID that passes to another
    /// participant gets a new one.
    /// </summary>
    public static string FolderOf(string data, FixPort port)
    {
        var name = port.Label.Length == 0 ? port.Participant : $"{port.Participant}\n{port.Label}";
        var legible = string.Concat(port.SenderCompId.Where(char.IsAsciiLetterOrDigit));
        return Path.Combine(data, "fix", $"{legible}-{XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(name)):x16}");
    }

    public static FixPort Parse(string json) => JsonSerializer.Deserialize<FixPort>(json, WireJson.Options)!;

    public static string Json(FixPort port) => JsonSerializer.Serialize(port, WireJson.Options);

    /// <param name="implied">The port, where the state is of version 1 and does not name it.</param>
    public static PortState Restore(ReportLogs logs, BinaryReader state, FixPort? implied)
    {
        var (port, registered) = implied is null ? (Parse(state.ReadString()), state.ReadBoolean()) : (implied, false);
        var restored = new PortState(logs, port, state.ReadInt64())
        {
            IsRegistered = registered,
            OnDisconnect = (OnDisconnect)state.ReadByte(),
        };
        for (var left = state.ReadInt32(); left > 0; left--)
        {
            restored.idsToday.Set(state.ReadUInt64(), true);
        }

        return restored;
    }

    /// <summary>Whether a request with this id has been journaled today. For any thread.</summary>
    public bool HasUsed(string id) => idsToday.TryGet(Fingerprint(id), out _);

    public void Use(string id) => idsToday.Set(Fingerprint(id), true);

    public void StartDay() => idsToday = new();

    public Action<BinaryWriter> Capture()
    {
        var (flush, next, ids) = (Reports.LaterFlush(), Reports.Next, idsToday.Freeze());
        var (registration, registered, onDisconnect) = (Port, IsRegistered, OnDisconnect);
        return state =>
        {
            using var frozen = ids;
            flush();
            state.Write(Json(registration));
            state.Write(registered);
            state.Write(next);
            state.Write((byte)onDisconnect);
            state.Write(frozen.Entries.Count);
            foreach (var id in frozen.Entries.Keys)
            {
                state.Write(id);
            }
        };
    }

    public void Dispose() => Reports.Dispose();

    // Snapshots store these, so the hash must not change.
    private static ulong Fingerprint(string id) => XxHash3.HashToUInt64(MemoryMarshal.AsBytes(id.AsSpan()));
}
