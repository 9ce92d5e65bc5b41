using System.Runtime.CompilerServices;
using Amqp;
using Amqp.Listener;

namespace NomCloud.Local.Bus;

/// <summary>
/// How many messages a client has asked for. The library's own count fails in two ways with the Service Bus client,
/// either of which leaves a receiver waiting for good, so it is kept here and written back.
/// </summary>
internal sealed class FlowControl(ListenerLink link)
{
    private readonly Lock sync = new();
    private int credit;

    public bool HasCredit => Volatile.Read(ref credit) > 0;

    /// <summary>The library takes away all credit on a flow that adds none, such as a repeated one.</summary>
    public void Add(FlowContext flow)
    {
        lock (sync)
        {
            credit += flow.Messages;
            CreditOf(link) = (uint)credit;
        }
    }

    public void Send(Message message)
    {
        lock (sync)
        {
            // The client's window has no limit. The library's sum wraps to 0 if a flow answers a transfer that it has
            // written but not yet counted.
            WindowOf(link.Session) = uint.MaxValue;
            link.SendMessage(message);
            credit--;
        }
    }

    /// <summary>Gives up the credit that is left, if the client has asked for that.</summary>
    public void Drain()
    {
        lock (sync)
        {
            if (link.IsDraining)
            {
                CreditOf(link) = (uint)credit;
                link.CompleteDrain();
                credit = 0;
            }
        }
    }

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "credit")]
    private static extern ref uint CreditOf(ListenerLink link);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "outgoingWindow")]
    private static extern ref uint WindowOf(Session session);
}
