using NomCloud.Engine.Fix.Messages;
using NomCloud.Matching;

namespace NomCloud.Engine.Fix.Reports;

/// <summary>A command in the journal that came over FIX, and what its own port is told of it.</summary>
internal sealed class JournaledRequest(Member member, JournalNote note, EngineCommand command)
{
    public PortState Port { get; } = member.Port(note.Label)!;

    public EngineCommand Command => command;

    public string Id => note.Detail.Length > 0
        ? note.Detail
        : (command.Instruction as MassCancel)?.RequestId ?? command.RequestId ?? command.Id.Text;

    /// <summary>
    /// Whether an event of an order is what this cancel or replace asked for. The order may be another port's. The
    /// first release, whose notes have no id, did not answer then.
    /// </summary>
    public bool IsAnsweredBy(in EngineEvent e) => note.Detail.Length > 0 && e.Order.Participant == member.Name
        && (e.Kind == EventKind.Replaced ? e.Order.Id : e.RequestId) == Id;

    /// <summary>The refusal, or the report that ends a mass cancel. Null if an order's reports say all.</summary>
    public MessageBody? Answer(ReadOnlySpan<EngineEvent> events)
    {
        foreach (ref readonly var e in events)
        {
            switch (e.Kind, command.Instruction)
            {
                case (EventKind.Rejected, _):
                    return Refusal(e, new Rejection(e.Reason, e.Message, e.At));
                case (EventKind.ReentryRequested, Reenter):
                    return Refusal(e, new Rejection(
                        Reason.ReentryRequired, "Only exchange staff can allow re-entry. They have been asked.", e.At));
                case (EventKind.MassCancelled, MassCancel) or (EventKind.Reentered, Reenter)
                    or (EventKind.Purged, KillSwitch):
                    return MassCancelReports.Done(Port.Port, Id, command.Instruction!, e);
            }
        }

        return null;
    }

    private MessageBody Refusal(in EngineEvent e, Rejection rejection)
    {
        if (command.Instruction is { } instruction)
        {
            var (type, underlying) = MassCancelReports.ScopeOf(instruction);
            return MassCancelReports.Refused(Port.Port, Id, type, underlying, rejection);
        }

        if (command.Kind != CommandKind.Order)
        {
            var original = e.Order.Terms is null
                ? member.Recent.Find(command.Id.Text)
                : new RecentOrder(e.Order.Number, OrderTotals.Of(e.Order).Status, e.Order.Terms);
            return Refusals.Change(
                Port.Port, command.Kind == CommandKind.Cancel, Id, command.Id.Text, rejection, original);
        }

        var execId = Executions.IdOf(e);
        return Refusals.Order(Port.Port, Id, rejection, report => report
            .Add(Tag.ExecID, execId)
            .Add(command.Series.ToSeries())
            .Add(Dialect.Sides, command.Terms.Side)
            .Add(Tag.OrderQty, command.Quantity)
            .Add(Dialect.PositionEffects, command.Terms.PositionEffect));
    }
}
