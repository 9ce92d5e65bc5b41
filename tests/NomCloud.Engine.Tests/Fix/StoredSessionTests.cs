using Microsoft.Extensions.Logging.Abstractions;
using NomCloud.Contracts;
using NomCloud.Engine.Fix.Ports;
using NomCloud.Engine.Fix.Reports;
using NomCloud.Engine.Fix.Sessions;
using NomCloud.Engine.Tests.Rig;
using NomCloud.Testing;

namespace NomCloud.Engine.Tests.Fix;

public sealed class StoredSessionTests
{
    [Fact]
    public void The_files_of_version_1_open()
    {
        using var data = new TempFolder();
        using var reporter = Restore("v1", data);

        var member = reporter.Members.Find("F1")!;
        var port = Assert.Single(member.Ports);
        var folder = PortState.FolderOf(data.Path, FixPort.DefaultOf("F1"));
        using var store = new SessionStore(folder, "FIX.4.4", DateTimeOffset.UtcNow, resetDaily: false);
        using var cursor = new ReportCursor(port.Reports, store);
        var owed = new List<string>();
        cursor.Send(owed.Add);
        var order = member.TradedOrders.Find(PartyOf(6));
        Assert.Equal((true, false), (port.HasUsed("a"), port.HasUsed("b")));
        Assert.Equal((port.Label, new OrderTotals(3, Executed: 0, Leaves: 2, Value: 0)), (order?.Home, order?.Totals));
        Assert.Equal((7, 6), (store.NextToSend, store.NextExpected));
        Assert.Contains("\u000111=a\u0001", Assert.Single(store.Read(2, 2)), StringComparison.Ordinal);
        Assert.Contains("\u0001150=H\u0001", Assert.Single(owed), StringComparison.Ordinal);
    }

    [Fact]
    public void The_state_of_version_2_opens_with_its_ports()
    {
        using var data = new TempFolder();
        using var reporter = Restore("v2", data);

        var member = reporter.Members.Find("F1")!;
        var port = reporter.Members.FindRegistered("PORT1")!;
        Assert.Equal(
            ("F1", true, true, "127.0.0.1"), (port.Participant, port.IsNom, port.ResetDaily, port.Addresses[0]));
        Assert.True(member.Port("PORT1")!.HasUsed("a"));
        Assert.True(member.Port("COPY")!.IsDropCopy);
        Assert.True(member.IsKilled);
        var order = member.TradedOrders.Find(PartyOf(6));
        Assert.Equal(("PORT1", "ACC"), (order?.Home, order?.Account));
    }

    [Theory]
    [InlineData("fix", "Request", "")]
    [InlineData("fix logon D", "Logon", "D")]
    [InlineData("fix disconnect", "Disconnect", "")]
    public void The_journal_notes_of_version_1_mean_the_default_port(string text, string kind, string detail) =>
        Assert.Equal(new JournalNote(Enum.Parse<NoteKind>(kind), "", detail), JournalNote.Parse(text));

    private static Party PartyOf(long order) =>
        new() { Participant = "F1", Capacity = Capacity.Customer, Received = new(default, order) };

    private static Reporter Restore(string fixture, TempFolder data)
    {
        EngineUnderTest.Copy(Fixtures.PathOf(fixture), data.Path);
        var reporter = new Reporter(new ReportLogs(data.Path, standby: false), NullLogger.Instance, default);
        using var state = new BinaryReader(File.OpenRead(data.File("state.bin")));
        reporter.Restore(state);
        return reporter;
    }
}
