using System.Threading.Channels;
using Amqp;
using Amqp.Framing;
using Amqp.Listener;
using Amqp.Types;
using NomCloud.Contracts;

namespace NomCloud.Local.Bus;

/// <summary>
/// Joins each new link to its entity. The library calls back under its own locks, so everything that touches a
/// message runs later, in order, on one loop.
/// </summary>
internal sealed class Broker : ILinkProcessor, IAsyncDisposable
{
    /// <summary>The Standard tier's limit, for a message and for a batch.</summary>
    public const int LargestMessageBytes = 256 * 1024;

    private const int SenderCredit = 300;
    private const string SubscriptionPath =
        $"{AzureNames.TradesTopic}/subscriptions/{AzureNames.PostTradeSubscription}";

    private static readonly Symbol SessionFilter = "com.microsoft:session-filter";

    private readonly Channel<Action> work = Channel.CreateUnbounded<Action>(new() { SingleReader = true });
    private readonly Subscription deadLetters;
    private readonly Subscription subscription;
    private readonly Topic topic;
    private readonly Task loop;

    public Broker(TimeProvider time, TimeSpan lockDuration)
    {
        (Time, LockDuration) = (time, lockDuration);
        deadLetters = new Subscription(deadLetters: null, time);
        subscription = new Subscription(deadLetters, time);
        topic = new Topic(subscription, time);
        loop = Task.Run(RunAsync);
    }

    public TimeProvider Time { get; }

    public TimeSpan LockDuration { get; }

    public void Post(Action action) => work.Writer.TryWrite(action);

    public void Process(AttachContext attachContext)
    {
        var attach = attachContext.Attach;
        var receiving = attach.Role;
        var address = receiving ? (attach.Source as Source)?.Address : (attach.Target as Target)?.Address;
        var path =
            (address?.Contains("://", StringComparison.Ordinal) == true ? new Uri(address).AbsolutePath : address ?? "")
            .Trim('/').ToLowerInvariant();
        attach.MaxMessageSize = LargestMessageBytes;
        switch (receiving, path)
        {
            case var _ when !TokenCheck.Trusts(attachContext.Link):
                attachContext.Complete(new Error(ErrorCode.UnauthorizedAccess) { Description = "No token was shown." });
                break;
            case (false, AzureNames.TradesTopic):
                attachContext.Complete(new Sender(this, topic), SenderCredit);
                break;
            case (true, _) when (attach.Source as Source)?.FilterSet?.ContainsKey(SessionFilter) == true:
                attachContext.Complete(new Error(ErrorCode.NotAllowed) { Description = "It has no sessions." });
                break;
            case (true, SubscriptionPath):
                Admit(attachContext, subscription);
                break;
            case (true, SubscriptionPath + "/$deadletterqueue"):
                Admit(attachContext, deadLetters);
                break;
            default:
                attachContext.Complete(new Error(ErrorCode.NotFound)
                {
                    Description = $"The messaging entity '{path}' could not be found on the local Service Bus.",
                });
                break;
        }
    }

    public async ValueTask DisposeAsync()
    {
        work.Writer.TryComplete();
        await loop;
    }

    private void Admit(AttachContext context, Subscription source)
    {
        var receiver = new Receiver(this, source, context.Link);
        context.Complete(receiver, 0);
        Post(receiver.Open);
        context.Link.AddClosedCallback((_, _) => Post(receiver.Close));
    }

    private async Task RunAsync()
    {
        await foreach (var action in work.Reader.ReadAllAsync())
        {
            try
            {
                action();
            }
            catch (Exception error) when (LinkFailure.Is(error))
            {
                // The client has gone. Whatever it held comes back when its locks expire.
            }
        }
    }
}
