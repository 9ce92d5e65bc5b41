using System.Net;
using System.Net.Sockets;

namespace NomCloud.Platform.Tests.Deployments;

/// <summary>One address for whichever engine is trading, as Container Apps gives.</summary>
internal sealed class Ingress : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    public Ingress(Func<string?> engine)
    {
        listener.Start();
        _ = AcceptAsync(engine);
    }

    public string Url => $"http://{listener.LocalEndpoint}";

    public void Dispose() => listener.Dispose();

    private static async Task RelayAsync(TcpClient accepted, string? engine)
    {
        using TcpClient client = accepted, server = new();
        if (engine is not null)
        {
            await server.ConnectAsync(IPAddress.Loopback, new Uri(engine).Port);
            await Task.WhenAny(
                client.GetStream().CopyToAsync(server.GetStream()), server.GetStream().CopyToAsync(client.GetStream()));
        }
    }

    private async Task AcceptAsync(Func<string?> engine)
    {
        while (true)
        {
            _ = RelayAsync(await listener.AcceptTcpClientAsync(), engine());
        }
    }
}
