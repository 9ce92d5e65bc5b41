using System.Collections.Concurrent;
using System.Text.Json;
using NomCloud.Local;
using NomCloud.Platform.Tests.Audits;
using NomCloud.Platform.Tests.Days;
using NomCloud.Platform.Tests.Deployments;

namespace NomCloud.Platform.Tests.Listeners;

/// <summary>Reads a firm's stream from its first line, and resumes after the last that it had.</summary>
internal sealed class StreamListener : IListener
{
    private readonly ConcurrentQueue<JsonElement> lines = [];
    private readonly string firm;
    private readonly Reconnecting reading;

    public StreamListener(IDeployment deployment, string firm, string key)
    {
        this.firm = firm;
        reading = new(async stop =>
        {
            var engine = new Uri(deployment.Engine?.Connection.Engine ?? throw new IOException("The engine is down."));
            using var stream = await FeedClient.ConnectAsync(engine, $"streams/orders?after={lines.Count}", key, stop);
            while (await stream.ReadAsync(stop) is { } line)
            {
                if (line.TryGetProperty("seq", out var number))
                {
                    Assert.True(number.GetInt32() == lines.Count + 1, $"After line {lines.Count} came {line}");
                    lines.Enqueue(line);
                }
            }
        });
    }

    public IEnumerable<string> Breaches(JournalReplay replay, StoredRecords stored)
    {
        IEnumerable<string> Told(string type) =>
            lines.Where(line => line.Is(type)).Select(line => line.Text("tradeId"));
        IEnumerable<string> Own(IEnumerable<Trade> trades) => trades
            .Where(trade => trade.Buyer.Participant == firm || trade.Seller.Participant == firm)
            .Select(trade => $"{trade.TradeId}");

        return
        [
            .. reading.Errors,
            .. Differences.Between("Trade on the stream", Own(replay.Trades.Values), Told("trade")),
            .. Differences.Between(
                "Correction on the stream", Own(replay.Corrections.Select(each => each.Trade)), Told("tradeCorrected")),
        ];
    }

    public override string ToString() => $"Stream lines {lines.Count}";

    public ValueTask DisposeAsync() => reading.DisposeAsync();
}
