using System.CommandLine;

namespace NomCloud.Benchmarks.Platform.Engine;

internal sealed class FixCommand : Command
{
    private const int RequestsEachWrite = 50;
    private const int RoundTrips = 2_000;

    public FixCommand()
        : base("fix", "One FIX session's rate, and its round trip from a request to its execution report.")
    {
        var requests =
            new Option<int>("--requests") { Description = "In each pass", DefaultValueFactory = _ => 100_000 };
        var quickFix = new Option<bool>("--quickfix")
        {
            Description = "Measure QuickFIX C++ instead. It needs g++ and libquickfix-dev",
        };
        Options.Add(requests);
        Options.Add(quickFix);
        SetAction(async (parsed, _) =>
        {
            var count = parsed.GetValue(requests) / RequestsEachWrite * RequestsEachWrite;
            if (parsed.GetValue(quickFix))
            {
                using var acceptor = await QuickFixAcceptor.StartAsync();
                await MeasureAsync(acceptor.LogOn(), new QuotingFlow(), count);
            }
            else
            {
                await using var engine = await BenchEngine.OpenAsync();
                await MeasureAsync(await engine.LogOnAsync(), engine.Flow, count);
            }
        });
    }

    private static async Task MeasureAsync(FixLoadClient session, QuotingFlow flow, int requests)
    {
        using var client = session;
        var pipelined = await Took.MedianAsync(requests, () =>
        {
            var writes = client.Prepare(flow.FixOrdersAndCancels(requests), RequestsEachWrite);
            return () => client.RunAsync(writes, RequestsEachWrite, TimeSpan.Zero);
        });
        await client.RoundTripsAsync(client.Prepare(flow.FixOrdersAndCancels(RoundTrips), eachWrite: 1));
        var alone = await client.RoundTripsAsync(client.Prepare(flow.FixOrdersAndCancels(RoundTrips), eachWrite: 1));
        Figures.Print(new { Pipelined = pipelined, RoundTripMilliseconds = alone.InMilliseconds() });
    }
}
