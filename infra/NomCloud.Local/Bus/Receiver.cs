using Amqp;
using Amqp.Framing;
using Amqp.Listener;
using Amqp.Types;

namespace NomCloud.Local.Bus;

/// <summary>
/// A client's link for receiving, and the locks on the messages that it has been sent. As in Azure, a lock outlasts
/// the link: what a dead client held is delivered again only when its time is up.
/// </summary>
internal sealed class Receiver(Broker broker, Subscription source, ListenerLink link) : LinkEndpoint
{
    private static readonly TimeSpan CheckLocksEvery = TimeSpan.FromSeconds(1);

    private readonly Dictionary<Message, (StoredMessage Stored, DateTimeOffset Until)> locks = [];
    private readonly FlowControl flow = new(link);
    private ITimer? timer;

    public bool HasCredit => flow.HasCredit;

    public void Open()
    {
        source.Receivers.Add(this);
        timer = broker.Time.CreateTimer(_ => broker.Post(ExpireLocks), null, CheckLocksEvery, CheckLocksEvery);
        source.Dispatch();
    }

    public void Close() => source.Receivers.Remove(this);

    /// <returns>False if the client has gone.</returns>
    public bool TrySend(StoredMessage stored)
    {
        var until = broker.Time.GetUtcNow() + broker.LockDuration;
        var message = stored.ForDelivery(until);
        try
        {
            flow.Send(message);
        }
        catch (Exception error) when (LinkFailure.Is(error))
        {
            return false;
        }

        if (!link.SettleOnSend)
        {
            locks.Add(message, (stored, until));
        }

        return true;
    }

    public override void OnFlow(FlowContext flowContext)
    {
        flow.Add(flowContext);
        broker.Post(() =>
        {
            source.Dispatch();
            flow.Drain();
        });
    }

    public override void OnDisposition(DispositionContext dispositionContext)
    {
        // The library itself reports as released whatever a closed link held.
        if (!link.IsClosed)
        {
            broker.Post(() => Settle(dispositionContext.Message, dispositionContext.DeliveryState));
        }
    }

    private void Settle(Message message, DeliveryState outcome)
    {
        if (!locks.Remove(message, out var held))
        {
            var lost = new Error("com.microsoft:message-lock-lost") { Description = "The message's lock expired." };
            link.DisposeMessage(message, new Rejected { Error = lost }, settled: true);
            return;
        }

        switch (outcome)
        {
            case Rejected rejected:
                var details = rejected.Error?.Info;
                source.DeadLetter(
                    held.Stored,
                    details?[new Symbol("DeadLetterReason")] as string,
                    details?[new Symbol("DeadLetterErrorDescription")] as string);
                break;
            case Modified:
                source.Add(held.Stored.Failed());
                break;
            case not Accepted:
                source.Add(held.Stored);
                break;
        }

        source.Dispatch();
        link.DisposeMessage(message, new Accepted(), settled: true);
    }

    private void ExpireLocks()
    {
        var now = broker.Time.GetUtcNow();
        foreach (var (message, held) in locks.Where(each => each.Value.Until <= now).ToList())
        {
            locks.Remove(message);
            source.Add(held.Stored.Failed());
        }

        source.Dispatch();
        if (locks.Count == 0 && !source.Receivers.Contains(this))
        {
            timer?.Dispose();
        }
    }
}
