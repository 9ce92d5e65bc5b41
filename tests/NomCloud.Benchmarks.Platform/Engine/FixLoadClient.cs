using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;
using HdrHistogram;

namespace NomCloud.Benchmarks.Platform.Engine;

/// <summary>
/// A FIX 4.4 session that costs little beside the acceptor that it measures. Requests are framed beforehand, and
/// answers are only counted, and searched for a refusal.
/// </summary>
internal sealed class FixLoadClient : IDisposable
{
    private readonly Socket socket = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp)
    {
        NoDelay = true,
        ReceiveTimeout = 60_000,
    };

    private readonly byte[] buffer = new byte[1 << 18];
    private readonly string sender;
    private int unfinished;
    private long sent;

    public FixLoadClient(IPEndPoint acceptor, string sender, string key)
    {
        this.sender = sender;
        socket.Connect(acceptor);
        socket.Send(Frame($"35=A|98=0|108=3600|141=Y|554={key}"));
        while (Receive("\u000135=A\u0001"u8) == 0)
        {
        }
    }

    private static ReadOnlySpan<byte> Report => "\u000135=8\u0001"u8;

    /// <summary>Numbers and frames requests, so many to a write. They must be sent within two minutes.</summary>
    public byte[][] Prepare(string[] requests, int eachWrite) =>
        [.. requests.Chunk(eachWrite).Select(chunk => chunk.SelectMany(Frame).ToArray())];

    /// <summary>Sends at a <see cref="Pace"/> without waiting for answers, and times each write's last.</summary>
    public async Task<LongHistogram> RunAsync(byte[][] writes, int reportsEach, TimeSpan interval)
    {
        var (pace, latencies) = (new Pace(interval), Figures.NewLatencies());
        var sending = pace.SendAsync(writes.Length, number => socket.Send(writes[number]));
        await Task.WhenAll(sending, Pace.OnItsOwnThread(() =>
        {
            for (var (answered, reports) = (0, 0); answered < writes.Length;)
            {
                for (reports += Receive(Report); reports >= reportsEach; reports -= reportsEach)
                {
                    latencies.Record(pace.SinceDue(answered++));
                }
            }

            return latencies;
        }));
        return latencies;
    }

    /// <summary>Sends each request once the last has had its one report.</summary>
    public Task<LongHistogram> RoundTripsAsync(byte[][] requests) => Pace.OnItsOwnThread(() =>
    {
        var latencies = Figures.NewLatencies();
        foreach (var request in requests)
        {
            var began = Stopwatch.GetTimestamp();
            socket.Send(request);
            while (Receive(Report) == 0)
            {
            }

            latencies.Record(Stopwatch.GetElapsedTime(began));
        }

        return latencies;
    });

    public void Dispose() => socket.Dispose();

    private byte[] Frame(string fields)
    {
        var now = DateTime.UtcNow.ToString("yyyyMMdd-HH:mm:ss.fff", CultureInfo.InvariantCulture);
        var stamp = fields.StartsWith("35=A", StringComparison.Ordinal) ? "" : $"|60={now}";
        var body = fields.Insert("35=A".Length, $"|34={++sent}|49={sender}|52={now}|56=NSDQ") + $"{stamp}|";
        var message = $"8=FIX.4.4|9={body.Length}|{body}".Replace('|', '\u0001');
        return Encoding.ASCII.GetBytes($"{message}10={message.Sum(each => each) % 256:D3}\u0001");
    }

    /// <summary>How many more whole messages have come, all of which must be of one type.</summary>
    private int Receive(ReadOnlySpan<byte> type)
    {
        var read = socket.Receive(buffer.AsSpan(unfinished));
        var all = read > 0 ? buffer.AsSpan(0, unfinished + read) : throw new IOException("The session has ended.");
        var end = all[..Math.Max(0, all.Length - "000|".Length)].LastIndexOf("\u000110="u8);
        var whole = all[..(end < 0 ? 0 : end + "|10=000|".Length)];
        var count = whole.Count("\u000110="u8);
        if (whole.Count(type) != count || whole.IndexOf("\u0001150=8\u0001"u8) >= 0)
        {
            throw new InvalidOperationException($"A request was refused: {Encoding.ASCII.GetString(whole)}");
        }

        all[whole.Length..].CopyTo(buffer);
        unfinished = all.Length - whole.Length;
        return count;
    }
}
