using HdrHistogram;

namespace NomCloud.Benchmarks.Platform.Engine;

/// <summary>The flow's Market Maker and firm on their streams, and a second firm over FIX.</summary>
internal sealed record Clients(QuotingFlow Flow, StreamClient Maker, StreamClient Firm, FixLoadClient Fix) : IDisposable
{
    private const int CommandsEachMessage = 100;
    private const int RequestsEachWrite = 10;
    private const int CommandsToEachFixRequest = 50;

    public static async Task<Clients> ConnectAsync(BenchEngine engine) => new(
        engine.Flow,
        await StreamClient.ConnectAsync(engine, QuotingFlow.Maker),
        await StreamClient.ConnectAsync(engine, QuotingFlow.Firm),
        await engine.LogOnAsync());

    /// <summary>Makes the messages, and returns what sends them.</summary>
    /// <param name="over">How long to take. Zero sends as fast as the engine takes them, and nothing over FIX.</param>
    public Func<Task<(LongHistogram Streams, LongHistogram Fix)>> Prepare(int commands, TimeSpan over)
    {
        var rounds = commands / CommandsEachMessage / (QuotingFlow.MakerMessagesToEachFirms + 1);
        var orders = Messages(rounds, Flow.FirmMessage);
        var quotes = Messages(rounds * QuotingFlow.MakerMessagesToEachFirms, Flow.MakerMessage);
        var requests = Fix.Prepare(
            Flow.FixOrdersAndCancels(over > TimeSpan.Zero
                ? commands / CommandsToEachFixRequest
                : 0), RequestsEachWrite);
        return async () =>
        {
            var all = await Task.WhenAll(
                Maker.RunAsync(quotes, over / quotes.Length),
                Firm.RunAsync(orders, over / orders.Length),
                Fix.RunAsync(requests, RequestsEachWrite, over / Math.Max(1, requests.Length)));
            all[0].Add(all[1]);
            return (all[0], all[2]);
        };
    }

    public void Dispose()
    {
        Maker.Dispose();
        Firm.Dispose();
        Fix.Dispose();
    }

    private static byte[][] Messages(int count, Func<int, byte[]> make) =>
        [.. Enumerable.Range(0, count).Select(_ => make(CommandsEachMessage))];
}
