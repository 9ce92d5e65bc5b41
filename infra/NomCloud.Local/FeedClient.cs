using System.Net.WebSockets;
using System.Text;
using System.Text.Json;

namespace NomCloud.Local;

/// <summary>
/// Reads one of an engine's streams a line at a time: the public feed, or with a key one of the others.
/// </summary>
public sealed class FeedClient : IDisposable
{
    private readonly ClientWebSocket socket = new();
    private readonly Queue<JsonElement> unread = new();
    private readonly byte[] buffer = new byte[16 << 10];

    /// <summary>Why the engine closed the stream, once it has.</summary>
    public string? CloseReason => socket.CloseStatusDescription;

    /// <summary>The first line, which says where the stream starts and whether it resumed.</summary>
    public JsonElement Joined { get; private set; }

    /// <summary>Returns once the engine has fixed where the stream starts, so no later event is missed.</summary>
    /// <param name="engine">The engine's HTTP address.</param>
    /// <exception cref="WebSocketException">The engine refused. The message holds its status.</exception>
    public static async Task<FeedClient> ConnectAsync(
        Uri engine, string path = "streams/feed", string? key = null, CancellationToken cancellation = default)
    {
        var client = new FeedClient();
        try
        {
            client.socket.Options.Proxy = null;
            client.socket.Options.SetRequestHeader("Authorization", key is null ? null : $"Bearer {key}");
            var address = new UriBuilder(new Uri(engine, path)) { Scheme = engine.Scheme == "https" ? "wss" : "ws" };
            await client.socket.ConnectAsync(address.Uri, cancellation);
            client.Joined = (await client.ReadUntilAsync("joined", cancellation))[^1];
            return client;
        }
        catch
        {
            client.Dispose();
            throw;
        }
    }

    /// <summary>Sends lines of JSON as one message.</summary>
    public Task SendAsync(IEnumerable<string> lines, CancellationToken cancellation = default) => socket.SendAsync(
        new ArraySegment<byte>(Encoding.UTF8.GetBytes(string.Join('\n', lines))), WebSocketMessageType.Text, true,
        cancellation);

    /// <summary>The next line, or null once the engine has closed the stream.</summary>
    public async Task<JsonElement?> ReadAsync(CancellationToken cancellation = default)
    {
        using var message = new MemoryStream();
        while (unread.Count == 0 && socket.State == WebSocketState.Open)
        {
            var part = await socket.ReceiveAsync(buffer.AsMemory(), cancellation);
            message.Write(buffer, 0, part.Count);
            if (part.MessageType == WebSocketMessageType.Close)
            {
                await socket.CloseOutputAsync(WebSocketCloseStatus.NormalClosure, null, cancellation)
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
            else if (part.EndOfMessage)
            {
                var text = Encoding.UTF8.GetString(message.ToArray());
                foreach (var line in text.Split('\n', StringSplitOptions.RemoveEmptyEntries))
                {
                    unread.Enqueue(JsonElement.Parse(line));
                }
            }
        }

        return unread.TryDequeue(out var next) ? next : null;
    }

    /// <summary>The lines up to and including the next of a type, without the heartbeats.</summary>
    /// <exception cref="EndOfStreamException">The engine closed the stream first.</exception>
    public async Task<List<JsonElement>> ReadUntilAsync(string type, CancellationToken cancellation = default)
    {
        var lines = new List<JsonElement>();
        while (await ReadAsync(cancellation) is { } line)
        {
            var found = line.GetProperty("type").GetString();
            lines.AddRange(found == "heartbeat" ? [] : [line]);
            if (found == type)
            {
                return lines;
            }
        }

        throw new EndOfStreamException($"The stream closed before any '{type}' line: {CloseReason}");
    }

    public void Dispose() => socket.Dispose();
}
