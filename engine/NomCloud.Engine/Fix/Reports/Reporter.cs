using Microsoft.Extensions.Logging;
using NomCloud.Contracts;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Fix.Messages;
using NomCloud.Engine.Sequencing;
using NomCloud.Matching;

namespace NomCloud.Engine.Fix.Reports;

/// <summary>
/// Follows the book, and decides which ports are told of each event. It touches no socket, and it runs even while the
/// gateway is switched off, so that no report is missed.
/// </summary>
/// <remarks>
/// A session remembers only how many reports it has sent. So an entry that an earlier release journaled must give each
/// port exactly as many reports as it did then.
/// </remarks>
internal sealed class Reporter(ReportLogs logs, ILogger logger, CancellationToken stopping) : IFollower, IDisposable
{
    private readonly HashSet<PortState> reportedTo = [];
    private readonly Outage outage = new("The disk of the FIX reports", logger);
    private DateTimeOffset now;

    public string Name => "fix";

    public Members Members { get; } = new(logs);

    /// <summary>Whether the engine is at its state limit. Set on any thread.</summary>
    public bool IsEngineFull { get; set; }

    public void Follow(Batch batch)
    {
        // Until the first logon or port, which is journaled in a batch of its own, FIX costs the engine nothing.
        if (Members.IsEmpty && (batch.Count != 1 || JournalNote.Parse(batch[0].Note) is null))
        {
            return;
        }

        Members.MoveTo(now = batch.At);
        var entryEvents = 0;
        for (var i = 0; i < batch.Count; i++)
        {
            entryEvents += batch.EventsOf(i).Length;
        }

        Report(batch.Events[..^entryEvents], request: null);
        for (var i = 0; i < batch.Count; i++)
        {
            Report(batch.EventsOf(i), ReadNote(batch.Sender.Name, batch[i]));
        }

        foreach (var port in reportedTo)
        {
            Commit(port);
        }

        reportedTo.Clear();
    }

    public Action<BinaryWriter> Capture() => Members.Capture();

    public void Restore(BinaryReader state) => Members.Restore(state);

    public void KeepUp() => logs.KeepUp();

    public void TakeOver() => logs.TakeOver();

    public void Dispose() => Members.Dispose();

    /// <summary>The label of the port that an order is reported to, or null if it did not come over FIX.</summary>
    private static string? HomeOf(in OrderView order) =>
        order is { Id: not null, Terms: { Protocol: Protocol.Fix } terms } ? terms.Port ?? "" : null;

    private JournaledRequest? ReadNote(string sender, in Entry entry)
    {
        switch (JournalNote.Parse(entry.Note))
        {
            case { Kind: NoteKind.Request } note:
                return new JournaledRequest(Members.Find(sender)!, note, entry.Command);
            case { } note:
                Members.Apply(sender, note);
                break;
        }

        return null;
    }

    private void Report(ReadOnlySpan<EngineEvent> events, JournaledRequest? request)
    {
        foreach (ref readonly var e in events)
        {
            switch (e.Kind)
            {
                case EventKind.Accepted or EventKind.Replaced or EventKind.Cancelled or EventKind.CancelPending:
                case EventKind.Posted when e.Reason == Reason.PostOnly:
                    ReportOrder(e, e.Order, request);
                    break;
                case EventKind.Trade:
                    ReportOrder(e, e.Buyer, null);
                    ReportOrder(e, e.Seller, null);
                    break;
                case EventKind.TradeCorrected when e.Detail is TradeCorrection ruling:
                    ReportRuling(ruling, Side.Buy);
                    ReportRuling(ruling, Side.Sell);
                    break;
                case EventKind.Purged or EventKind.Reentered or EventKind.MassCancelled:
                    Notify(e, request);
                    break;
            }
        }

        if (request is not null && UsesItsId(events))
        {
            request.Port.Use(request.Id);
        }

        if (request?.Answer(events) is { } answer)
        {
            Append(request.Port, answer);
        }
    }

    /// <summary>In a full engine, requests that change nothing would otherwise fill the memory with ids.</summary>
    private bool UsesItsId(ReadOnlySpan<EngineEvent> events) => events switch
    {
        [{ Reason: Reason.EngineFull }] => false,
        [{ Kind: EventKind.Rejected } or { Kind: EventKind.MassCancelled, Quantity: 0 }] => !IsEngineFull,
        _ => true,
    };

    private void ReportOrder(in EngineEvent e, in OrderView order, JournaledRequest? request)
    {
        // Of a quote, only the fills are reported, and only to a drop copy.
        if (Members.Find(order.Participant) is not { } member || (order.Id is null && e.Kind != EventKind.Trade))
        {
            return;
        }

        var (home, asker) = (HomeOf(order), request?.IsAnsweredBy(e) == true ? request.Port : null);
        var before = e.Kind == EventKind.Replaced ? member.Recent.Find(e.PreviousId)?.Terms : null;
        OrderTotals? totals = null;
        foreach (var port in member.Ports)
        {
            if (port.Label == home || port.IsDropCopy || port == asker)
            {
                totals ??= member.Update(order, home, e.Ticks);
                var report = Executions.Of(e, order, port.Port.IsNom ? OrderTotals.Of(order) : totals.Value)
                    .Instructions(order.Terms!, all: port.IsRegistered, before);
                Append(port, port.Port.IsNom ? NomReports.Execution(report, e.Reason) : report);
            }
        }
    }

    private void ReportRuling(TradeCorrection ruling, Side side)
    {
        var party = ruling.Trade.On(side);
        if (Members.Find(party.Participant) is not { } member)
        {
            return;
        }

        // A recent trade whose order is not known was never reported here. Of an old one, nothing can be told.
        var order = party.OrderId is null ? null : member.TradedOrders.Find(party);
        var forgotten = order is null && party.OrderId is not null && now - ruling.Trade.At > TradedOrders.KeptFor;
        order = order is null ? null : member.TradedOrders.Keep(order.After(ruling));
        foreach (var port in member.Ports)
        {
            if (!port.Port.IsNom && (port.IsDropCopy || port.Label == order?.Home || forgotten))
            {
                Append(port, Executions.Ruling(ruling, side, order));
            }
        }
    }

    // Only NOM's FIX has these notices. The port that asked gets its answer instead.
    private void Notify(in EngineEvent e, JournaledRequest? request)
    {
        if (Members.Find(e.Participant) is not { } member)
        {
            return;
        }

        foreach (var port in member.Ports)
        {
            if (port is { IsRegistered: true, Port.IsNom: true }
                && !(port == request?.Port && request.Command.Instruction is not null)
                && MassCancelReports.Notice(port.Port, e, member.IsKilled) is { } notice)
            {
                Append(port, notice);
            }
        }

        member.IsKilled = e.Reason == Reason.KillSwitch || (member.IsKilled && e.Kind != EventKind.Reentered);
    }

    private void Append(PortState port, MessageBody report)
    {
        port.Reports.Add(report);
        reportedTo.Add(port);
        if (port.Reports.IsFull)
        {
            Commit(port);
        }
    }

    // The commands are already in the journal, so their reports cannot be refused: trading waits for room.
    private void Commit(PortState port) => outage.RetryUntilWritten(() => port.Reports.Commit(now), stopping);
}
