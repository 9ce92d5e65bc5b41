using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using NomCloud.Contracts;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Fix.Messages;
using NomCloud.Engine.Sequencing;
using NomCloud.Matching;

namespace NomCloud.Engine.Fix.Reports;

/// <summary>
/// Follows the book and files each member's reports. It touches no socket, and it runs even while the gateway is
/// switched off, so that no report is missed.
/// </summary>
internal sealed class Reporter(string data, ILogger logger, CancellationToken stopping) : IFollower, IDisposable
{
    private const byte StateVersion = 1;

    private readonly ConcurrentDictionary<string, Member> members = [];
    private readonly HashSet<Member> reportedTo = [];
    private readonly Outage outage = new("The disk of the FIX reports", logger);
    private DateOnly day;
    private DateTimeOffset now;

    public string Name => "fix";

    public IReadOnlyDictionary<string, Member> Members => members;

    public void Follow(Batch batch)
    {
        // Until somebody logs on, which is journaled in a batch of its own, FIX costs the engine nothing.
        if (day == default && (batch.Count != 1 || JournalNotes.AsLogon(batch[0].Note) is null))
        {
            return;
        }

        MoveTo(batch.At);
        var entryEvents = 0;
        for (var i = 0; i < batch.Count; i++)
        {
            entryEvents += batch.EventsOf(i).Length;
        }

        Report(batch.Events[..^entryEvents], default);
        for (var i = 0; i < batch.Count; i++)
        {
            ReadNote(batch.Sender.Name, batch[i]);
            Report(batch.EventsOf(i), batch[i]);
        }

        foreach (var member in reportedTo)
        {
            Commit(member);
        }

        reportedTo.Clear();
    }

    public void Save(BinaryWriter state)
    {
        state.Write(StateVersion);
        state.Write(day.DayNumber);
        state.Write(members.Count);
        foreach (var member in members.Values)
        {
            member.Save(state);
        }
    }

    public void Restore(BinaryReader state)
    {
        if (state.ReadByte() is var version and not StateVersion)
        {
            throw new InvalidDataException($"The snapshot's FIX state is version {version}, not {StateVersion}.");
        }

        day = DateOnly.FromDayNumber(state.ReadInt32());
        for (var left = state.ReadInt32(); left > 0; left--)
        {
            var member = Member.Restore(data, state);
            members[member.Name] = member;
        }
    }

    public void Dispose() => members.Values.ToList().ForEach(member => member.Dispose());

    private void MoveTo(DateTimeOffset at)
    {
        now = at;
        if (EasternTime.DateOf(at) is var today && today != day)
        {
            day = today;
            members.Values.ToList().ForEach(member => member.StartDay(at));
        }
    }

    private void ReadNote(string sender, in Entry entry)
    {
        var command = entry.Command;
        if (JournalNotes.AsLogon(entry.Note) is { } choice)
        {
            members.GetOrAdd(sender, name => new Member(data, name, nextReport: 1)).OnDisconnect = choice;
        }
        else if (entry.Note == JournalNotes.Disconnect)
        {
            members[sender].OnDisconnect = OnDisconnect.Keep;
        }
        else if (entry.Note == JournalNotes.Request)
        {
            members[sender].Use((command.Instruction as MassCancel)?.RequestId ?? command.RequestId ?? command.Id.Text);
        }
    }

    private void Report(ReadOnlySpan<EngineEvent> events, in Entry cause)
    {
        var command = cause.Command;
        foreach (ref readonly var e in events)
        {
            switch (e.Kind)
            {
                case EventKind.Accepted or EventKind.Replaced or EventKind.Cancelled or EventKind.CancelPending
                    when OwnerOf(e.Order) is { } owner:
                    Append(owner, Executions.Of(e, Update(owner, e.Order, e.Ticks)));
                    break;
                case EventKind.Trade:
                    Fill(e, Side.Buy);
                    Fill(e, Side.Sell);
                    break;
                case EventKind.TradeCorrected when e.Detail is TradeCorrection ruling:
                    Rule(ruling, Side.Buy);
                    Rule(ruling, Side.Sell);
                    break;
                case EventKind.Rejected when cause.Note == JournalNotes.Request:
                    var member = members[command.Participant!];
                    var original = command.Kind != CommandKind.Order && OwnerOf(e.Order) is not null
                        ? (e.Order.Number, OrderTotals.Of(e.Order).Status)
                        : member.Recent.Find(command.Id.Text);
                    Append(member, Refusals.Of(command, e, original));
                    break;
                case EventKind.MassCancelled when cause.Note == JournalNotes.Request:
                    Append(members[command.Participant!], MassCancels.Done((MassCancel)command.Instruction!, e));
                    break;
            }
        }
    }

    private void Fill(in EngineEvent trade, Side side)
    {
        if (OwnerOf(trade.On(side)) is { } owner)
        {
            Append(owner, Executions.Fill(trade, side, Update(owner, trade.On(side), trade.Ticks)));
        }
    }

    private void Rule(TradeCorrection ruling, Side side)
    {
        var party = ruling.Trade.On(side);
        if (party.OrderId is null || !members.TryGetValue(party.Participant, out var member))
        {
            return;
        }

        // Absence from the ledger shows that a recent trade was never reported here. For an old one it shows nothing.
        var order = member.TradedOrders.Find(party);
        order?.Apply(ruling);
        if (order is not null || now - ruling.Trade.At > TradedOrders.KeptFor)
        {
            Append(member, Executions.Ruling(ruling, side, order));
        }
    }

    private Member? OwnerOf(in OrderView order) => order is { Id: not null, Terms.Protocol: Protocol.Fix }
        ? members.GetValueOrDefault(order.Participant!)
        : null;

    private static OrderTotals Update(Member owner, in OrderView order, long ticks)
    {
        var totals = owner.TradedOrders.Update(order, ticks);
        owner.Recent.Note(order.Id!, order.Number, totals.Status);
        return totals;
    }

    private void Append(Member member, Report report)
    {
        member.Reports.Add(report);
        reportedTo.Add(member);
        if (member.Reports.IsFull)
        {
            Commit(member);
        }
    }

    // The commands are already in the journal, so their reports cannot be refused: trading waits for room.
    private void Commit(Member member) => outage.RetryUntilWritten(() => member.Reports.Commit(now), stopping);
}
