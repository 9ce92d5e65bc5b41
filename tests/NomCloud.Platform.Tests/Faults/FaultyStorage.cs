using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;

namespace NomCloud.Platform.Tests.Faults;

/// <summary>
/// A proxy in front of Azurite. HTTP/1.1 clients wait for each answer, so the first bytes after an answer start a
/// request, and the first bytes back show that Storage has acted on it.
/// </summary>
internal sealed partial class FaultyStorage : IDisposable
{
    // Counted rather than drawn, so that even a short run has each. The seed says where the counts start.
    private const int RequestsPerThrottled = 101;
    private const int WritesPerUnheard = 47;
    private const int TableWritesPerGivenUp = 89;

    private readonly List<TcpRelay> relays = [];
    private readonly ConcurrentDictionary<string, bool> refusedRetries = new();
    private readonly FaultCounts counts;
    private int requests;
    private int writes;
    private int tableWrites;
    private Interruption? interruption;

    public FaultyStorage(string azurite, int seed, FaultCounts counts)
    {
        this.counts = counts;
        requests = writes = tableWrites = seed & 0xFFFF;
        ConnectionString = Endpoint().Replace(azurite, found =>
        {
            var (service, target) = (found.Groups[1].Value, IPEndPoint.Parse(found.Groups[2].Value));
            relays.Add(new TcpRelay(() => target, (client, server) => RelayAsync(client, server, service == "Table")));
            return $"{service}Endpoint=http://{relays[^1].Address}";
        });
    }

    public string ConnectionString { get; }

    public bool IsFaulty { get; set; }

    public bool IsDown { get; set; }

    /// <summary>
    /// Acts between a write and its answer, once so many have been made through all the proxies together.
    /// </summary>
    /// <param name="act">It is given the place of the proxy that holds the answer back.</param>
    public static async Task<int> AfterWritesAsync(FaultyStorage[] proxies, int count, Func<int, Task> act)
    {
        var set = new Interruption(count);
        Array.ForEach(proxies, proxy => proxy.interruption = set);
        var writer = Array.IndexOf(proxies, await set.Reached.Task.WaitAsync(Eventually.Limit));
        await act(writer);
        set.Over.SetResult();
        return writer;
    }

    public void Dispose() => relays.ForEach(relay => relay.Dispose());

    [GeneratedRegex(@"(\w+)Endpoint=http://([\d.:]+)")]
    private static partial Regex Endpoint();

    [GeneratedRegex(@"x-ms-client-request-id: (\S+)")]
    private static partial Regex RequestId();

    private static async Task RefuseAsync(Socket client, string status, string code)
    {
        await client.SendAsync(Encoding.ASCII.GetBytes(
            $"HTTP/1.1 {status}\r\nx-ms-error-code: {code}\r\nContent-Length: 0\r\nConnection: close\r\n\r\n"));
        client.Shutdown(SocketShutdown.Send);
    }

    private async Task RelayAsync(Socket client, Socket server, bool tables)
    {
        Request? unanswered = null;
        await Task.WhenAny(PassRequestsAsync(), PassAnswersAsync());

        async Task PassRequestsAsync()
        {
            var buffer = new byte[32 << 10];
            while (await client.ReceiveAsync(buffer) is > 0 and var length)
            {
                if (unanswered is null)
                {
                    unanswered = Judge(Encoding.ASCII.GetString(buffer, 0, Math.Min(length, 2048)), tables);
                    if (unanswered.Fault == Fault.StorageThrottled)
                    {
                        await RefuseAsync(client, "503 Service Unavailable", "ServerBusy");
                    }
                }

                if (unanswered.Fault != Fault.StorageThrottled)
                {
                    await server.SendAsync(buffer.AsMemory(0, length));
                }
            }
        }

        async Task PassAnswersAsync()
        {
            var buffer = new byte[32 << 10];
            while (await server.ReceiveAsync(buffer) is > 0 and var length)
            {
                if (!buffer.AsSpan().StartsWith("HTTP/1.1 100"u8)
                    && Interlocked.Exchange(ref unanswered, null) is { IsWrite: true } write
                    && await WithholdAsync(write, client))
                {
                    return;
                }

                await client.SendAsync(buffer.AsMemory(0, length));
            }
        }
    }

    private Request Judge(string head, bool tables)
    {
        var (id, isWrite) = (RequestId().Match(head).Value, head[0] is not ('G' or 'H'));

        // Only the table client gives up within seconds.
        Fault? fault = !IsFaulty ? null
            : IsDown || refusedRetries.ContainsKey(id)
                || IsTurn(ref requests, RequestsPerThrottled) ? Fault.StorageThrottled
            : isWrite && IsTurn(ref writes, WritesPerUnheard) ? Fault.WriteUnheard
            : isWrite && tables && IsTurn(ref tableWrites, TableWritesPerGivenUp) ? Fault.WriteGivenUp
            : null;
        if (fault is { } injected)
        {
            counts.Add(injected);
        }

        return new Request(id, isWrite, fault, TimesOut: requests % 2 == 0);

        static bool IsTurn(ref int count, int every) => Interlocked.Increment(ref count) % every == 0;
    }

    private async Task<bool> WithholdAsync(Request write, Socket client)
    {
        if (interruption is { } set && set.IsReachedBy(this))
        {
            await set.Over.Task;
            return true;
        }

        if (write.Fault == Fault.WriteGivenUp)
        {
            refusedRetries[write.Id] = true;
        }

        if (write is { Fault: not null, TimesOut: true })
        {
            await RefuseAsync(client, "500 Internal Server Error", "OperationTimedOut");
        }

        return write.Fault is not null;
    }

    private sealed record Request(string Id, bool IsWrite, Fault? Fault, bool TimesOut);

    private sealed class Interruption(int writes)
    {
        public TaskCompletionSource<FaultyStorage> Reached { get; } =
            new(TaskCreationOptions.RunContinuationsAsynchronously);

        public TaskCompletionSource Over { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public bool IsReachedBy(FaultyStorage proxy) =>
            Interlocked.Decrement(ref writes) == 0 && Reached.TrySetResult(proxy);
    }
}
