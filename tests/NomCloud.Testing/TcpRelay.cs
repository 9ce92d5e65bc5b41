using System.Net;
using System.Net.Sockets;

namespace NomCloud.Testing;

/// <summary>A port on loopback that joins each connection to one of its own to a server.</summary>
internal sealed class TcpRelay : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    /// <param name="target">Asked for each connection. With none, the connection is closed.</param>
    /// <param name="relay">Passes bytes between the client and the server. Both are closed when it ends.</param>
    public TcpRelay(Func<IPEndPoint?> target, Func<Socket, Socket, Task>? relay = null)
    {
        listener.Start();
        _ = AcceptAsync(target, relay ?? ((client, server) => CopyBothWaysAsync(client, server, () => true)));
    }

    public IPEndPoint Address => (IPEndPoint)listener.LocalEndpoint;

    /// <summary>Ends when either side does, or with the first bytes that come once the link is down.</summary>
    public static Task CopyBothWaysAsync(Socket client, Socket server, Func<bool> isUp)
    {
        return Task.WhenAny(CopyAsync(client, server), CopyAsync(server, client));

        async Task CopyAsync(Socket from, Socket to)
        {
            var buffer = new byte[1 << 16];
            while (await from.ReceiveAsync(buffer) is > 0 and var bytes && isUp())
            {
                await to.SendAsync(buffer.AsMemory(0, bytes));
            }
        }
    }

    public void Dispose() => listener.Dispose();

    private static async Task ServeAsync(Socket accepted, IPEndPoint? target, Func<Socket, Socket, Task> relay)
    {
        using Socket client = accepted, server = new(SocketType.Stream, ProtocolType.Tcp);
        if (target is not null)
        {
            client.NoDelay = server.NoDelay = true;
            await server.ConnectAsync(target);
            await relay(client, server);
        }
    }

    private async Task AcceptAsync(Func<IPEndPoint?> target, Func<Socket, Socket, Task> relay)
    {
        while (true)
        {
            _ = ServeAsync(await listener.AcceptSocketAsync(), target(), relay);
        }
    }
}
