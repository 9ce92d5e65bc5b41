using System.Runtime.CompilerServices;
using Amqp;
using Amqp.Framing;
using Amqp.Listener;
using Amqp.Types;

namespace NomCloud.Local.Bus;

/// <summary>
/// A client's link for receiving. It holds one session's lock, which covers every message it has been sent.
/// </summary>
internal sealed class Receiver(Broker broker, Subscription source, AttachContext context) : LinkEndpoint, IDisposable
{
    public static readonly TimeSpan LockDuration = TimeSpan.FromMinutes(5);

    private const uint DefaultWaitMs = 60_000;
    private static readonly Symbol SessionFilter = "com.microsoft:session-filter";
    private static readonly Symbol LockedUntil = "com.microsoft:locked-until-utc";
    private static readonly Symbol Timeout = "com.microsoft:timeout";

    private readonly Dictionary<Message, StoredMessage> unsettled = [];
    private readonly Lock answering = new();
    private bool answered;
    private string? session;
    private DateTimeOffset lockedUntil;
    private ITimer? timer;

    private ListenerLink Link => context.Link;

    private Map? Filters => ((Source)context.Attach.Source).FilterSet;

    public void Open()
    {
        if (source.RequiresSession != (Filters?.ContainsKey(SessionFilter) == true))
        {
            Refuse(
                ErrorCode.NotAllowed,
                source.RequiresSession ? "This entity needs a session receiver." : "This entity has no sessions.");
        }
        else if ((source.RequiresSession ? Filters![SessionFilter] as string : Subscription.NoSession)
            is not { } wanted)
        {
            var waitMs = context.Attach.Properties?[Timeout] as uint? ?? DefaultWaitMs;
            After(TimeSpan.FromMilliseconds(waitMs), () => Refuse(Timeout, "No unlocked session has messages."));
            source.AwaitNextSession(this);
            source.Dispatch();
        }
        else if (source.TryLock(wanted, this))
        {
            Grant(wanted);
        }
        else
        {
            Refuse("com.microsoft:session-cannot-be-locked", $"Another receiver holds the session '{wanted}'.");
        }
    }

    public void Grant(string granted)
    {
        session = granted;
        lockedUntil = broker.Time.GetUtcNow() + LockDuration;
        if (source.RequiresSession)
        {
            Filters![SessionFilter] = granted;
            context.Attach.Properties = new Fields { [LockedUntil] = lockedUntil.UtcTicks };
            After(LockDuration, LoseLock);
        }

        Answer(() => context.Complete(this, 0));
    }

    /// <summary>The client gave up waiting for a session. Called on the library's thread.</summary>
    public void Withdraw() => Answer(() => context.Complete(this, 0));

    public void Send()
    {
        try
        {
            while (session is not null && (int)CreditOf(Link) > 0 && source.Take(session) is { } stored)
            {
                var message = stored.ForDelivery(lockedUntil);
                unsettled.Add(message, stored);
                Link.SendMessage(message);
                if (Link.SettleOnSend)
                {
                    unsettled.Remove(message);
                }
            }

            Link.CompleteDrain();
        }
        catch (Exception error) when (LinkFailure.Is(error))
        {
            broker.Post(Dispose);
        }
    }

    public override void OnFlow(FlowContext flowContext) => broker.Post(Send);

    public override void OnDisposition(DispositionContext dispositionContext) =>
        broker.Post(() => Settle(dispositionContext.Message, dispositionContext.DeliveryState));

    /// <summary>Closing a session gives back its unsettled messages, without counting a delivery.</summary>
    public void Dispose() => Release(failedDeliveries: 0);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "credit")]
    private static extern ref uint CreditOf(ListenerLink link);

    private void Settle(Message message, DeliveryState outcome)
    {
        if (!unsettled.Remove(message, out var stored))
        {
            return;
        }

        switch (outcome)
        {
            case Rejected rejected:
                var details = rejected.Error?.Info;
                source.DeadLetter(
                    stored,
                    details?[new Symbol("DeadLetterReason")] as string,
                    details?[new Symbol("DeadLetterErrorDescription")] as string);
                break;
            case Modified:
                source.Add(stored with { FailedDeliveries = stored.FailedDeliveries + 1 });
                break;
            case not Accepted:
                source.Add(stored);
                break;
        }

        Send();
        Link.DisposeMessage(message, new Accepted(), settled: true);
    }

    private void LoseLock()
    {
        Release(failedDeliveries: 1);
        Link.Close(
            TimeSpan.Zero,
            new Error("com.microsoft:session-lock-lost") { Description = "The session's lock expired." });
    }

    private void Release(uint failedDeliveries)
    {
        timer?.Dispose();
        timer = null;
        source.Remove(this, session);
        session = null;
        foreach (var stored in unsettled.Values)
        {
            source.Add(stored with { FailedDeliveries = stored.FailedDeliveries + failedDeliveries });
        }

        unsettled.Clear();
        source.Dispatch();
    }

    private void Refuse(Symbol condition, string description)
    {
        Dispose();
        Answer(() => context.Complete(new Error(condition) { Description = description }));
    }

    private void Answer(Action complete)
    {
        lock (answering)
        {
            if (answered)
            {
                return;
            }

            answered = true;
            try
            {
                complete();
            }
            catch (Exception error) when (LinkFailure.Is(error))
            {
                broker.Post(Dispose);
            }
        }
    }

    /// <summary>Replaces the last timer, even one that has fired but not yet had its turn on the loop.</summary>
    private void After(TimeSpan delay, Action action)
    {
        timer?.Dispose();
        ITimer? mine = null;
        timer = mine = broker.Time.CreateTimer(
            _ => broker.Post(RunIfCurrent), null, delay, System.Threading.Timeout.InfiniteTimeSpan);

        void RunIfCurrent()
        {
            if (timer == mine)
            {
                action();
            }
        }
    }
}
