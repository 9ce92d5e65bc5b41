using System.Collections.Concurrent;
using NomCloud.Contracts;
using NomCloud.Engine.Fix.Messages;
using NomCloud.Engine.Fix.Ports;

namespace NomCloud.Engine.Fix.Reports;

/// <summary>
/// Every member and registered port, as the journal's notes have made them. The followers' thread changes it, and any
/// thread may read it.
/// </summary>
internal sealed class Members(ReportLogs logs) : IDisposable
{
    private const byte StateVersion = 2;

    private readonly ConcurrentDictionary<string, Member> members = [];
    private readonly ConcurrentDictionary<string, FixPort> registered = [];
    private DateOnly day;

    public bool IsEmpty => day == default;

    public IEnumerable<Member> All => members.Values;

    public IEnumerable<FixPort> Registered => registered.Values;

    public Member? Find(string? participant) => participant is null ? null : members.GetValueOrDefault(participant);

    public FixPort? FindRegistered(string senderCompId) => registered.GetValueOrDefault(senderCompId);

    /// <summary>The port that a Logon with this SenderCompID asks for.</summary>
    public FixPort PortNamed(string senderCompId) => FindRegistered(senderCompId) ?? FixPort.DefaultOf(senderCompId);

    public void MoveTo(DateTimeOffset at)
    {
        if (EasternTime.DateOf(at) is var today && today != day)
        {
            day = today;
            members.Values.ToList().ForEach(member => member.StartDay(at));
        }
    }

    /// <summary>For any note but a request's.</summary>
    public void Apply(string sender, JournalNote note)
    {
        switch (note.Kind)
        {
            case NoteKind.Logon:
                var member = MemberNamed(sender);
                var state = member.Port(note.Label) ?? member.Open(FixPort.DefaultOf(sender));
                state.OnDisconnect = Dialect.CancelOnDisconnect.ValueOf(note.Detail)!.Value;
                break;
            case NoteKind.Disconnect:
                members[sender].Port(note.Label)!.OnDisconnect = OnDisconnect.Keep;
                break;
            case NoteKind.PortRegistered:
                Register(PortState.Parse(note.Detail));
                break;
            case NoteKind.PortRemoved when registered.TryRemove(note.Detail, out var port):
                var removed = members[port.Participant].Port(port.Label)!;
                removed.IsRegistered = false;
                removed.Port = port.Label.Length == 0 ? FixPort.DefaultOf(port.Participant) : port;
                break;
        }
    }

    public Action<BinaryWriter> Capture()
    {
        var (today, all) = (day, members.Values.Select(member => member.Capture()).ToList());
        return state =>
        {
            state.Write(StateVersion);
            state.Write(today.DayNumber);
            state.Write(all.Count);
            all.ForEach(member => member(state));
        };
    }

    public void Restore(BinaryReader state)
    {
        var version = state.ReadByte();
        if (version is 0 or > StateVersion)
        {
            throw new InvalidDataException(
                $"The snapshot's FIX state is version {version}, and this release reads up to {StateVersion}.");
        }

        day = DateOnly.FromDayNumber(state.ReadInt32());
        for (var left = state.ReadInt32(); left > 0; left--)
        {
            var member = Member.Restore(logs, state, version);
            members[member.Name] = member;
            foreach (var port in member.Ports.Where(port => port.IsRegistered))
            {
                Register(port.Port);
            }
        }
    }

    public void Dispose() => members.Values.ToList().ForEach(member => member.Dispose());

    private Member MemberNamed(string participant) => members.GetOrAdd(participant, name => new Member(logs, name));

    private void Register(FixPort port)
    {
        var state = MemberNamed(port.Participant).Open(port);
        (state.Port, state.IsRegistered) = (port, true);
        registered[port.SenderCompId] = port;
    }
}
