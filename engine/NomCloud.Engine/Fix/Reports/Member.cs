using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using NomCloud.Engine.Fix.Messages;

namespace NomCloud.Engine.Fix.Reports;

/// <summary>A participant that has logged on over FIX, and whose FIX orders are reported from then on.</summary>
internal sealed class Member(string data, string name, long nextReport) : IDisposable
{
    private readonly Lock sync = new();
    private readonly HashSet<ulong> idsToday = [];

    public string Name => name;

    /// <summary>What the session that is logged on asked for, until its end is journaled.</summary>
    public OnDisconnect OnDisconnect { get; set; }

    public ReportLog Reports { get; } = new(FolderOf(data, name), nextReport);

    public TradedOrders TradedOrders { get; } = new();

    public RecentOrders Recent { get; } = new();

    /// <summary>Any name makes a safe folder, and two that differ only in case make two.</summary>
    public static string FolderOf(string data, string name)
    {
        var legible = string.Concat(name.Where(char.IsAsciiLetterOrDigit));
        return Path.Combine(data, "fix", $"{legible}-{XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(name)):x16}");
    }

    public static Member Restore(string data, BinaryReader state)
    {
        var member =
            new Member(data, state.ReadString(), state.ReadInt64()) { OnDisconnect = (OnDisconnect)state.ReadByte() };
        for (var left = state.ReadInt32(); left > 0; left--)
        {
            member.idsToday.Add(state.ReadUInt64());
        }

        member.TradedOrders.Restore(state);
        return member;
    }

    /// <summary>Whether a request with this id has been journaled today. For any thread.</summary>
    public bool HasUsed(string id)
    {
        lock (sync)
        {
            return idsToday.Contains(Fingerprint(id));
        }
    }

    public void Use(string id)
    {
        lock (sync)
        {
            idsToday.Add(Fingerprint(id));
        }
    }

    public void StartDay(DateTimeOffset now)
    {
        TradedOrders.ForgetOld(now);
        lock (sync)
        {
            idsToday.Clear();
        }
    }

    public void Save(BinaryWriter state)
    {
        Reports.Flush();
        state.Write(name);
        state.Write(Reports.Next);
        state.Write((byte)OnDisconnect);
        state.Write(idsToday.Count);
        foreach (var id in idsToday)
        {
            state.Write(id);
        }

        TradedOrders.Save(state);
    }

    public void Dispose() => Reports.Dispose();

    // Snapshots store these, so the hash must not change.
    private static ulong Fingerprint(string id) => XxHash3.HashToUInt64(MemoryMarshal.AsBytes(id.AsSpan()));
}
