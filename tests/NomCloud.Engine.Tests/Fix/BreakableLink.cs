using System.Net;
using System.Net.Sockets;
using NomCloud.Testing;

namespace NomCloud.Engine.Tests.Fix;

/// <summary>A relay on loopback between a client and the gateway, which can leave a connection half open.</summary>
internal sealed class BreakableLink : IDisposable
{
    private readonly TaskCompletionSource disposed = new();
    private readonly TcpRelay relay;
    private volatile Socket? latestClient;
    private volatile Socket? broken;
    private int connections;

    public BreakableLink(string gateway) => relay = new TcpRelay(() => IPEndPoint.Parse(gateway), RelayAsync);

    public int Port => relay.Address.Port;

    public int Connections => Volatile.Read(ref connections);

    /// <summary>The client sees its connection end. The gateway does not, and what it sends is lost.</summary>
    public void Break() => (broken = latestClient!).Shutdown(SocketShutdown.Both);

    public void Dispose()
    {
        disposed.TrySetResult();
        relay.Dispose();
    }

    private async Task RelayAsync(Socket client, Socket server)
    {
        latestClient = client;
        Interlocked.Increment(ref connections);
        await Task.WhenAny(TcpRelay.CopyBothWaysAsync(client, server, () => client != broken), disposed.Task);
        await (client == broken ? disposed.Task : Task.CompletedTask);
    }
}
