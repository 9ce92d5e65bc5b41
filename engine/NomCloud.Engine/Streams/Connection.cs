using System.Buffers;
using System.Net.WebSockets;
using NomCloud.Engine.Faults;

namespace NomCloud.Engine.Streams;

/// <summary>Why the engine ends a stream. The reason goes in the close frame, which holds 123 bytes.</summary>
internal sealed class StreamEndedException(WebSocketCloseStatus status, string reason) : Exception(reason)
{
    public WebSocketCloseStatus Status => status;
}

/// <summary>One WebSocket: its reader's place in a stream of lines, and the replies that go between them.</summary>
/// <param name="seen">The last line that the reader has had.</param>
/// <param name="underlyings">Null for all.</param>
internal sealed class Connection(WebSocket socket, RecentLines lines, long seen, IReadOnlySet<string>? underlyings)
    : IDisposable
{
    public const int LargestMessage = 1 << 20;

    private const int FullMessage = 64 << 10;

    private static readonly TimeSpan SendLimit = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan CloseLimit = TimeSpan.FromSeconds(2);

    private readonly ArrayBufferWriter<byte> outgoing = new();
    private readonly ArrayBufferWriter<byte> incoming = new();
    private readonly SemaphoreSlim sending = new(1);
    private readonly CancellationTokenSource ended = new();

    public long Seen => Volatile.Read(ref seen);

    public CancellationToken Ended => ended.Token;

    /// <summary>Runs until the first of some loops ends, then closes the socket with that loop's reason.</summary>
    /// <param name="receiving">The loop that receives, which alone can read the other side's close.</param>
    public async Task RunAsync(Task receiving, params Task[] others)
    {
        var first = await Task.WhenAny([receiving, .. others]);
        var reason = first.Exception?.InnerException as StreamEndedException;
        ended.CancelAfter(CloseLimit);
        try
        {
            await socket.CloseOutputAsync(reason?.Status ?? WebSocketCloseStatus.NormalClosure, reason?.Message, Ended);
            await receiving.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        catch (Exception error) when (IsLoss(error))
        {
            // There is nobody left to tell.
        }

        await ended.CancelAsync();
        await Task.WhenAll([receiving, .. others]).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (reason is null && first.Exception?.InnerException is { } defect && !IsLoss(defect))
        {
            await first;
        }
    }

    /// <summary>The next message, valid until the call after. Null once the other side has closed.</summary>
    public async ValueTask<ReadOnlyMemory<byte>?> ReceiveAsync()
    {
        incoming.ResetWrittenCount();
        while (true)
        {
            var part = await socket.ReceiveAsync(incoming.GetMemory(4096), Ended);
            incoming.Advance(part.Count);
            if (part.MessageType == WebSocketMessageType.Close)
            {
                return null;
            }

            if (incoming.WrittenCount > LargestMessage)
            {
                throw new StreamEndedException(
                    WebSocketCloseStatus.MessageTooBig, $"A message may hold {LargestMessage} bytes at most.");
            }

            if (part.EndOfMessage)
            {
                return incoming.WrittenMemory;
            }
        }
    }

    /// <summary>Sends each new line as it comes.</summary>
    public async Task FollowAsync()
    {
        while (true)
        {
            await lines.Grown.UntilAsync(() => lines.Last > Seen, Ended);
            await SendAsync();
        }
    }

    /// <summary>Sends the lines up to one, by default the latest, and then a reply.</summary>
    public async Task SendAsync(Action<IBufferWriter<byte>>? reply = null, long? through = null)
    {
        await sending.WaitAsync(Ended);
        try
        {
            for (var last = through ?? lines.Last; seen < last;)
            {
                var copied = lines.Copy(seen, last, underlyings, outgoing) ?? throw new StreamEndedException(
                    WebSocketCloseStatus.PolicyViolation, "Too slow: the next line is no longer kept.");
                Volatile.Write(ref seen, copied);
                await FlushAsync(atLeast: FullMessage);
            }

            reply?.Invoke(outgoing);
            await FlushAsync(atLeast: 1);
        }
        finally
        {
            sending.Release();
        }
    }

    public void Dispose()
    {
        socket.Dispose();
        sending.Dispose();
        ended.Dispose();
    }

    private static bool IsLoss(Exception error) =>
        error is WebSocketException or OperationCanceledException or IOException or TimeoutException
            or ObjectDisposedException or EngineUnavailableException;

    private async ValueTask FlushAsync(int atLeast)
    {
        if (outgoing.WrittenCount >= atLeast)
        {
            await socket.SendAsync(outgoing.WrittenMemory, WebSocketMessageType.Text, endOfMessage: true, Ended)
                .AsTask().WaitAsync(SendLimit);
            outgoing.ResetWrittenCount();
        }
    }
}
