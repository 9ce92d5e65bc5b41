using NomCloud.Contracts;
using NomCloud.Engine.Streams;
using NomCloud.Engine.Tests.Rig;
using NomCloud.Testing;
using static NomCloud.Engine.Tests.Rig.Lines;

namespace NomCloud.Engine.Tests.Streams;

public sealed class OrdersStreamTests
{
    [Fact]
    public async Task A_Market_Maker_quotes_and_hears_of_its_execution_its_purge_and_its_reentry()
    {
        await using var engine = await EngineUnderTest.OpenWithStorageAsync();
        await engine.SendAsync(MarketMaker("MM1"));
        using var maker = await engine.ConnectAsync("orders", await engine.IssueAsync(Role.Participant, "MM1"));

        await maker.SendAsync(
            [Json(new { type = "riskSettings", underlying = "XYZ", periodMs = 1000, volume = 1 }),
                Quote("MM1", 1.01m, 1.05m)]);
        var quoted = await maker.UntilAsync("ack");
        await engine.SendAsync(Buy("BUYER", "B1"), Buy("BUYER", "B2"));
        var purged = await maker.UntilAsync("purged");
        await maker.SendAsync([Quote("MM1", 1.01m, 1.09m), Json(new { type = "reentry", underlying = "XYZ" })]);
        var back = await maker.UntilAsync("ack");

        Assert.Equal(["applied", "ack"], quoted.InBrief());
        Assert.Equal("trade XYZ-20260302-1", purged.InBrief()[0]);
        Assert.DoesNotContain("BUYER", string.Concat(purged), StringComparison.Ordinal);
        Assert.Equal(["rejected reentryRequired", "reentered", "ack"], back.InBrief()[^3..]);
        Assert.Equal(("2", "4"), (back[^1].Text("message"), back[^1].Text("line")));
    }

    [Fact]
    public async Task Only_a_registered_Market_Maker_quotes_and_only_as_itself()
    {
        await using var engine = await EngineUnderTest.OpenWithStorageAsync();
        await engine.SendAsync(MarketMaker("MM1"));
        using var firm = await engine.ConnectAsync("orders", await engine.IssueAsync(Role.Participant, "F1"));

        await firm.SendAsync([Quote("F1", 1.01m, 1.05m), Quote("MM1", 1.01m, 1.05m), "{", Sell("F1", "S")]);

        var lines = await firm.UntilAsync("ack");
        Assert.Equal(["rejected notMarketMaker", "accepted S", "rejected notPermitted", "rejected malformed", "ack"],
            lines.InBrief());
        Assert.Equal("OTTO", lines[1].Text("protocol"));
    }

    [Fact]
    public async Task Messages_sent_without_waiting_are_acknowledged_in_order_after_their_events()
    {
        await using var engine = await EngineUnderTest.OpenWithStorageAsync();
        using var firm = await engine.ConnectAsync("orders", await engine.IssueAsync(Role.Participant, "F1"));

        var sending = Task.Run(async () =>
        {
            for (var message = 0; message < 200; message++)
            {
                await firm.SendAsync(
                    Enumerable.Range(0, message == 7 ? 1_000 : 1).Select(line => Sell("F1", $"{message}-{line}")));
            }
        });

        var accepted = 0;
        for (var message = 1; message <= 200; message++)
        {
            var lines = await firm.UntilAsync("ack");
            accepted += lines.OfType("accepted").Count();
            Assert.Equal($"{message}", lines[^1].Text("message"));
            Assert.InRange(accepted, lines[^1].GetProperty("line").GetInt32(), 1_199);
        }

        await sending;
    }

    [Fact]
    public async Task Quotes_go_with_the_connection_if_asked_and_what_was_missed_comes_on_resuming()
    {
        await using var engine = await EngineUnderTest.OpenWithStorageAsync();
        await engine.SendAsync(MarketMaker("MM1"));
        var key = await engine.IssueAsync(Role.Participant, "MM1");
        string? seen;
        using (var maker = await engine.ConnectAsync("orders?cancelOnDisconnect=true", key))
        {
            await maker.SendAsync([Quote("MM1", 1.01m, 1.05m), Sell("MM1", "S")]);
            seen = (await maker.UntilAsync("accepted"))[^1].Text("seq");
        }

        await Eventually.TrueAsync(async () => (await engine.GetAsync("quotes/XYZ", key: null))[0].Text("ask") is null);
        using var again = await engine.ConnectAsync($"orders?after={seen}", key);

        Assert.Equal(["cancelled requested", "massCancelled"], (await again.UntilAsync("massCancelled")).InBrief());
        Assert.Equal(["cancelled requested S", "massCancelled"], (await again.UntilAsync("massCancelled")).InBrief());
    }

    [Fact]
    public async Task Quotes_go_too_when_it_is_the_engine_that_ended_the_connection()
    {
        await using var engine = await EngineUnderTest.OpenWithStorageAsync();
        await engine.SendAsync(MarketMaker("MM1"), MarketMaker("MM2"), Quote("MM2", 1.00m, 1.09m));
        var key = await engine.IssueAsync(Role.Participant, "MM1");
        using var maker = await engine.ConnectAsync("orders?cancelOnDisconnect=true", key);
        await maker.SendAsync([Quote("MM1", 1.01m, 1.05m)]);
        await maker.UntilAsync("ack");

        await Task.WhenAll(maker.ClosedAsync(), engine.RestartAsync());

        Assert.Equal("1.09", (await engine.GetAsync("quotes/XYZ", key: null))[0].Text("ask"));
    }

    [Fact]
    public async Task A_stream_ends_when_its_key_is_revoked_or_a_message_is_too_large()
    {
        await using var engine = await EngineUnderTest.OpenWithStorageAsync();
        var key = await engine.IssueAsync(Role.Participant, "F1");
        using var greedy = await engine.ConnectAsync("orders", key);
        using var revoked = await engine.ConnectAsync("orders", key);

        await greedy.SendAsync([new string(' ', Connection.LargestMessage + 1)]);
        Assert.StartsWith("A message may hold", await greedy.ClosedAsync(), StringComparison.Ordinal);

        await engine.RevokeAsync(key);
        Assert.Equal("The key has been revoked.", await revoked.ClosedAsync());
    }

    [Fact]
    public async Task Market_data_is_answered_with_its_rejections_and_acknowledgements_alone()
    {
        await using var engine = await EngineUnderTest.OpenAsync();
        using var data = await engine.ConnectAsync("market-data", EngineUnderTest.OperatorKey);

        await data.SendAsync([Away(1.00m, 1.02m), Away(1.00m, 1.02m, "NONE")]);

        Assert.Equal(["rejected unknownSeries", "ack"], (await data.UntilAsync("ack")).InBrief());
        Assert.Equal(["accepted B", "posted awayMarket B"], (await engine.SendAsync(Buy("F2", "B"))).InBrief());
    }

    [Theory]
    [InlineData("cancel_on_disconnect=true")]
    [InlineData("cancelOnDisconnect=yes")]
    public async Task A_cancel_on_disconnect_that_is_misspelt_is_refused_and_not_dropped(string query)
    {
        await using var engine = await EngineUnderTest.OpenWithStorageAsync();
        var key = await engine.IssueAsync(Role.Participant, "F1");

        using var answer = await engine.CallAsync(HttpMethod.Get, $"streams/orders?{query}", key);

        Assert.Equal(400, (int)answer.StatusCode);
        Assert.Contains("'cancelOnDisconnect'", await answer.Content.ReadAsStringAsync());
    }
}
