using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using Amqp;
using Amqp.Handler;
using Amqp.Listener;

namespace NomCloud.Local.Bus;

/// <summary>
/// Stands in for a Service Bus namespace, as far as NomCloud uses one, for the real client: the trades topic with
/// duplicate detection, and its subscription with peek-lock and dead letters. It keeps nothing on disk.
/// </summary>
internal sealed class LocalServiceBus : IAsyncDisposable
{
    public static readonly TimeSpan LockDuration = TimeSpan.FromMinutes(1);

    private const int MostLinks = 1024;

    private readonly Socket reservation = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
    private readonly string key = Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));
    private readonly Broker broker;
    private ContainerHost? host;

    private LocalServiceBus(TimeProvider time, TimeSpan lockDuration)
    {
        // The library cannot say which port it was given, so one is held for it, shared, from here to the end.
        reservation.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, true);
        reservation.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        broker = new Broker(time, lockDuration);
    }

    public string ConnectionString =>
        $"Endpoint=sb://{reservation.LocalEndPoint};SharedAccessKeyName=local;"
        + $"SharedAccessKey={key};UseDevelopmentEmulator=true";

    /// <param name="time">What locks and the duplicate window are timed by.</param>
    public static LocalServiceBus Start(TimeProvider? time = null, TimeSpan? lockDuration = null)
    {
        var bus = new LocalServiceBus(time ?? TimeProvider.System, lockDuration ?? LockDuration);
        bus.Resume();
        return bus;
    }

    /// <summary>An outage: drops every connection and takes no new one, but keeps the messages.</summary>
    public void Interrupt() => Interlocked.Exchange(ref host, null)?.Close();

    public void Resume()
    {
        if (host is not null)
        {
            return;
        }

        host = new ContainerHost(new Address($"amqp://{reservation.LocalEndPoint}"));
        var listener = host.Listeners[0];
        listener.SASL.EnableMechanism(TokenCheck.Mechanism, new TokenCheck.Handshake());
        listener.AMQP.MaxSessionsPerConnection = MostLinks;
        listener.HandlerFactory = _ => new LockTokens();
        host.RegisterRequestProcessor(TokenCheck.Address, new TokenCheck(key));
        host.RegisterLinkProcessor(broker);
        host.Open();
    }

    public async ValueTask DisposeAsync()
    {
        Interrupt();
        reservation.Dispose();
        await broker.DisposeAsync();
    }

    private sealed class LockTokens : IHandler
    {
        public bool CanHandle(EventId id) => id is EventId.SendDelivery;

        public void Handle(Event protocolEvent)
        {
            if (protocolEvent is { Id: EventId.SendDelivery, Context: IDelivery delivery })
            {
                // The client reads the tag as the lock token.
                delivery.Tag = Guid.NewGuid().ToByteArray();
            }
        }
    }
}
