using System.Diagnostics;
using System.Net.WebSockets;
using HdrHistogram;

namespace NomCloud.Benchmarks.Platform.Engine;

/// <summary>A participant on the orders stream, which reads every event and times each acknowledgement.</summary>
internal sealed class StreamClient : IDisposable
{
    private readonly ClientWebSocket socket = new();
    private readonly byte[] buffer = new byte[1 << 20];

    public static async Task<StreamClient> ConnectAsync(BenchEngine engine, string participant)
    {
        var client = new StreamClient();
        client.socket.Options.SetRequestHeader("Authorization", $"Bearer {await engine.IssueKeyAsync(participant)}");
        await client.socket.ConnectAsync(new Uri($"ws://{engine.Host.Address.Authority}/streams/orders"), default);
        return client;
    }

    /// <summary>Sends messages at a <see cref="Pace"/>, without waiting for answers.</summary>
    public async Task<LongHistogram> RunAsync(IReadOnlyList<byte[]> messages, TimeSpan interval)
    {
        var pace = new Pace(interval);
        var sending = pace.SendAsync(
            messages.Count,
            number =>
                socket.SendAsync(messages[number], WebSocketMessageType.Text, endOfMessage: true, default).Wait());
        var latencies = Figures.NewLatencies();
        for (var acknowledged = 0; acknowledged < messages.Count;)
        {
            for (var acks = await ReceiveAcksAsync(); acks > 0; acks--)
            {
                latencies.Record(pace.SinceDue(acknowledged++));
            }
        }

        await sending;
        return latencies;
    }

    public async Task<TimeSpan> RoundTripAsync(byte[] message)
    {
        var began = Stopwatch.GetTimestamp();
        await socket.SendAsync(message, WebSocketMessageType.Text, endOfMessage: true, default);
        while (await ReceiveAcksAsync() == 0)
        {
        }

        return Stopwatch.GetElapsedTime(began);
    }

    public void Dispose() => socket.Dispose();

    private async Task<int> ReceiveAcksAsync()
    {
        var length = 0;
        ValueWebSocketReceiveResult part;
        do
        {
            part = await socket.ReceiveAsync(buffer.AsMemory(length), default);
            length += part.Count;
        }
        while (!part.EndOfMessage);

        Figures.Check("rejections", 0, buffer.AsSpan(0, length).Count("\"rejected\""u8));
        return part.MessageType == WebSocketMessageType.Close
            ? throw new InvalidOperationException($"The engine closed the stream: {socket.CloseStatusDescription}")
            : buffer.AsSpan(0, length).Count("\"type\":\"ack\""u8);
    }
}
