using System.Net;
using System.Text.Json;
using NomCloud.Contracts;
using NomCloud.Engine.Tests.Rig;
using NomCloud.Testing;

namespace NomCloud.Engine.Tests.Fix;

public sealed class AnotherEngineTests
{
    [Theory]
    [InlineData("FIX.4.4", new[] { "8 a 0", "8 a F", "8 b 5", "8 c 4", "9 d", "8 e 8" }, "H")]
    [InlineData("FIX.4.2", new[] { "8 a 0 0", "8 a 1 0", "8 b 5 0", "8 c 4 0", "9 d", "8 e 8 0" }, "4 1")]
    public async Task Jspurefix_trades_and_gets_a_bust_after_a_crash(string version, string[] expected, string bust)
    {
        await using var engine = await FixRig.OpenAsync();
        using var folder = new TempFolder();
        var key = await engine.IssueAsync(Role.Participant, "F1");
        await engine.SendAsync(Lines.Sell("F2", "resting"));

        var reports = await RunAsync(
            (1, 1),
            expected.Length,
            Request("D", "a"),
            Request("G", "b", original: "a", price: 1.04m),
            Request("F", "c", original: "b"),
            Request("F", "d", original: "b"),
            Request("D", "e", price: 1.055m));
        Assert.Equal(expected, reports.Select(InBrief));
        var fill = reports[1];
        await engine.RestartAsync(crash: true);
        var tags = new Dictionary<int, string> { [11] = "ClOrdID", [17] = "ExecID", [31] = "LastPx", [37] = "OrderID" };
        var asTags = new ReceivedMessage(tags.ToDictionary(tag => tag.Key, tag => fill.Text(tag.Value)!));
        await engine.RuleAsync(asTags, revision: 1, price: null);
        var ruling = Assert.Single(await RunAsync((Out: 8, In: 9), reports: 1));

        Assert.Equal($"8 b {bust}", InBrief(ruling));
        Assert.Equal(("XYZ-20260302-1", "10"), (ruling.Text("ExecRefID"), ruling.Text("sequence")));

        Task<List<JsonElement>> RunAsync(
            (int Out, int In) next, int reports, params object[] orders) => JsPureFix.RunAsync(new
            {
                host = "127.0.0.1",
                port = IPEndPoint.Parse(engine.Host.FixAddress!).Port,
                participant = "F1",
                folder = folder.Path,
                nextOut = next.Out,
                nextIn = next.In,
                version,
                key,
                orders,
                reports,
            });
    }

    private static string InBrief(JsonElement report) => string.Join(
        ' ', report.Text("type"), report.Text("ClOrdID"), report.Text("ExecType"), report.Text("ExecTransType")).Trim();

    // FIX 4.4 groups into components what 4.2 has flat, and the encoder takes whichever its dictionary names.
    private static object[] Request(string type, string id, string? original = null, decimal price = 1.05m) =>
    [
        type,
        new
        {
            ClOrdID = id,
            OrigClOrdID = original,
            HandlInst = "1",
            Side = "1",
            OrdType = "2",
            Price = price,
            TimeInForce = "0",
            Instrument = new { Symbol = "XYZ", MaturityMonthYear = "20270115", PutOrCall = 1, StrikePrice = 50 },
            OrderQtyData = new { OrderQty = 5 },
            Symbol = "XYZ",
            MaturityMonthYear = "202701",
            MaturityDay = "15",
            PutOrCall = 1,
            StrikePrice = 50,
            OrderQty = 5,
        },
    ];
}
