using System.Collections.Concurrent;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using Microsoft.Extensions.Logging;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Fix.Ports;
using NomCloud.Engine.Fix.Sessions;

namespace NomCloud.Engine.Fix;

/// <summary>Listens for FIX connections, and gives each a task of its own.</summary>
internal sealed partial class FixGateway : IAsyncDisposable
{
    private const int MostConnections = 2_000;

    private static readonly TimeSpan TimeToLogOn = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan TimeToRead = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan TimeToClose = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(3);

    private readonly ConcurrentDictionary<Task, bool> connections = [];
    private readonly CancellationTokenSource stopping = new();
    private readonly CancellationTokenSource abort;
    private readonly FixSettings settings;
    private readonly FixSessions sessions;
    private readonly ILogger logger;
    private readonly TcpListener listener;
    private readonly Task accepting;

    /// <param name="cutOff">Ends a stop's wait for clients early.</param>
    /// <exception cref="EngineStartException">The port cannot be had.</exception>
    public FixGateway(FixSettings settings, FixSessions sessions, ILogger logger, CancellationToken cutOff)
    {
        abort = CancellationTokenSource.CreateLinkedTokenSource(cutOff);
        (this.settings, this.sessions, this.logger) = (settings, sessions, logger);
        listener = new TcpListener(settings.EndPoint);
        try
        {
            listener.Start();
        }
        catch (SocketException error)
        {
            throw new EngineStartException(
                $"The FIX gateway cannot listen on {settings.EndPoint}: {error.Message}. "
                + $"Free the port, or change the setting {settings.Setting}.",
                error);
        }

        Address = listener.LocalEndpoint.ToString()!;
        LogListening(Address, settings.Certificate is null ? "without" : "with");
        if (settings is { Certificate: null, MayCarryKeys: true } && !IPAddress.IsLoopback(settings.EndPoint.Address))
        {
            LogInTheClear(FixSettings.CertificateName);
        }

        accepting = Task.Run(AcceptAsync, CancellationToken.None);
    }

    /// <summary>HOST:PORT.</summary>
    public string Address { get; }

    /// <summary>Logs every session out, and cancels the orders of those that asked for it.</summary>
    public async ValueTask DisposeAsync()
    {
        abort.CancelAfter(TimeToStop);
        await stopping.CancelAsync();
        await accepting;
        listener.Dispose();
        await Task.WhenAll(connections.Keys);
        stopping.Dispose();
        abort.Dispose();
    }

    private async Task AcceptAsync()
    {
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                var socket = await listener.AcceptSocketAsync(stopping.Token);
                if (connections.Count >= MostConnections)
                {
                    socket.Dispose();
                    continue;
                }

                var connection = Task.Run(() => ServeAsync(socket));
                connections[connection] = true;
                _ = connection.ContinueWith(ended => connections.TryRemove(ended, out _), TaskScheduler.Default);
            }
            catch (Exception error) when (error is SocketException or OperationCanceledException)
            {
                // A client that gave up, or no file handle to spare: neither lasts.
                await Task.Delay(TimeToClose / 10, stopping.Token).ConfigureAwait(
                    ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    private async Task ServeAsync(Socket socket)
    {
        using var owned = socket;
        try
        {
            socket.NoDelay = true;
            using var logon = CancellationTokenSource.CreateLinkedTokenSource(stopping.Token);
            logon.CancelAfter(TimeToLogOn);
            await using var stream = await OpenAsync(socket, logon.Token);
            var peer = new Peer(
                ((IPEndPoint)socket.RemoteEndPoint!).Address,
                (stream as SslStream)?.RemoteCertificate as X509Certificate2,
                settings.MayCarryKeys);
            await sessions.ServeAsync(
                new FixTransport(stream, TimeToRead), peer, new Deadlines(logon.Token, stopping.Token, abort.Token));
            await CloseGentlyAsync(socket, stream, abort.Token);
        }
        catch (Exception error)
            when (error is IOException or SocketException or AuthenticationException or OperationCanceledException)
        {
            LogDropped(error.Message);
        }
        catch (Exception error)
        {
            LogFailed(error);
        }
    }

    private async Task<Stream> OpenAsync(Socket socket, CancellationToken ct)
    {
        if (settings.Certificate is null)
        {
            return new NetworkStream(socket);
        }

        var tls = new SslStream(new NetworkStream(socket));
        var options = new SslServerAuthenticationOptions
        {
            ServerCertificateContext = settings.Certificate,
            ClientCertificateRequired = sessions.NeedCertificates,

            // The handshake proves that the client holds its certificate's key. Which port it wants is known only
            // from its Logon, so that is when the certificate is judged, by its fingerprint and not by its issuer.
#pragma warning disable CA5359
            RemoteCertificateValidationCallback = (_, _, _, _) => true,
#pragma warning restore CA5359
            CertificateChainPolicy = new X509ChainPolicy
            {
                DisableCertificateDownloads = true,
                RevocationMode = X509RevocationMode.NoCheck,
            },
        };
        await tls.AuthenticateAsServerAsync(options, ct);
        return tls;
    }

    // Closing over bytes that have not been read resets the connection, and the client would lose our Logout.
    private static async Task CloseGentlyAsync(Socket socket, Stream stream, CancellationToken abort)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(abort);
        limit.CancelAfter(TimeToClose);
        await ((stream as SslStream)?.ShutdownAsync().WaitAsync(limit.Token) ?? Task.CompletedTask);
        socket.Shutdown(SocketShutdown.Send);
        await new NetworkStream(socket).CopyToAsync(Stream.Null, limit.Token);
    }

    [LoggerMessage(LogLevel.Information, "The FIX gateway is listening on {Address}, {WithOrWithout} TLS")]
    private partial void LogListening(string address, string withOrWithout);

    [LoggerMessage(LogLevel.Warning, "FIX logons carry keys in the clear. Set {Setting} unless a proxy provides TLS")]
    private partial void LogInTheClear(string setting);

    [LoggerMessage(LogLevel.Debug, "A FIX connection was dropped: {Cause}")]
    private partial void LogDropped(string cause);

    [LoggerMessage(LogLevel.Error, "A FIX session failed")]
    private partial void LogFailed(Exception error);
}
