using System.Net;
using System.Net.Sockets;

namespace NomCloud.Engine.Tests.Fix;

/// <summary>A relay on loopback between a client and the gateway, which can leave a connection half open.</summary>
internal sealed class BreakableLink : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource stop = new();
    private volatile Socket? latestClient;
    private volatile Socket? broken;
    private int connections;

    public BreakableLink(string gateway)
    {
        listener.Start();
        _ = AcceptAsync(IPEndPoint.Parse(gateway), stop.Token);
    }

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    public int Connections => Volatile.Read(ref connections);

    /// <summary>The client sees its connection end. The gateway does not, and what it sends is lost.</summary>
    public void Break() => (broken = latestClient!).Shutdown(SocketShutdown.Both);

    public void Dispose()
    {
        stop.Cancel();
        listener.Dispose();
        stop.Dispose();
    }

    private async Task AcceptAsync(IPEndPoint gateway, CancellationToken ct)
    {
        while (true)
        {
            _ = RelayAsync(latestClient = await listener.AcceptSocketAsync(ct), gateway, ct);
            Interlocked.Increment(ref connections);
        }
    }

    private async Task RelayAsync(Socket client, IPEndPoint gateway, CancellationToken ct)
    {
        using Socket owned = client, server = new(SocketType.Stream, ProtocolType.Tcp);
        await server.ConnectAsync(gateway, ct);
        await Task.WhenAny(CopyAsync(client, server), CopyAsync(server, client));
        if (client == broken)
        {
            await Task.Delay(Timeout.Infinite, ct);
        }

        async Task CopyAsync(Socket from, Socket to)
        {
            var buffer = new byte[1 << 16];
            while (await from.ReceiveAsync(buffer, ct) is > 0 and var bytes && client != broken)
            {
                await to.SendAsync(buffer.AsMemory(0, bytes), ct);
            }
        }
    }
}
