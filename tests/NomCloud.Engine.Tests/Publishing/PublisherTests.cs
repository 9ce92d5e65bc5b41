using System.Net;
using NomCloud.Contracts;
using NomCloud.Engine.Settings;
using NomCloud.Engine.Tests.Rig;
using NomCloud.Local.Bus;
using NomCloud.Testing;
using static NomCloud.Engine.Tests.Rig.Lines;

namespace NomCloud.Engine.Tests.Publishing;

public sealed class PublisherTests
{
    [Fact]
    public async Task Trades_reach_their_underlyings_session_in_order_over_several_batches()
    {
        await using var bus = LocalServiceBus.Start();
        await using var engine = await EngineUnderTest.OpenAsync((SettingNames.ServiceBus, bus.ConnectionString));

        await engine.SendAsync(
            [.. Open("ABC"), .. Trades(1, underlying: "ABC"), .. Trades(600), .. Trades(1, "b", "ABC")]);

        Assert.Equal(
            ["engine:ABC:1", "engine:ABC:2"], (await bus.TakeAsync("ABC", 2)).Select(message => message.MessageId));
        Assert.Equal(
            Enumerable.Range(1, 600).Select(number => $"XYZ-20260302-{number}"),
            (await bus.TakeAsync("XYZ", 600)).Select(message => $"{((TradeExecuted)message.Read()).Trade.TradeId}"));
    }

    [Fact]
    public async Task Trading_goes_on_while_the_bus_is_down_and_it_catches_up_even_over_a_crash()
    {
        await using var bus = LocalServiceBus.Start();
        await using var engine = await EngineUnderTest.OpenAsync((SettingNames.ServiceBus, bus.ConnectionString));
        await engine.SendAsync(Trades(1, "before"));
        await engine.Host.PublishedAsync();

        bus.Interrupt();
        await engine.SendAsync(Trades(2, "during"));
        var status = await Eventually.ReadAsync(
            async () => (await engine.GetAsync("status", EngineUnderTest.OperatorKey)).GetProperty("bus"),
            state => state.Text("fault") is not null);
        await engine.RestartAsync(crash: true);
        await engine.SendAsync(Trades(1, "restarted"));
        bus.Resume();
        await engine.Host.PublishedAsync().WaitAsync(Eventually.Limit);

        Assert.Equal("2", status.Text("backlog"));
        Assert.Equal([1, 2, 3, 4], (await bus.TakeAsync("XYZ", 4)).Sequences());
    }

    [Theory]
    [InlineData(null, new long[] { 4 })]
    [InlineData(1L, new long[] { 2, 3, 4 })]
    public async Task After_a_stop_it_goes_on_from_its_own_mark_or_from_what_post_trade_stored(
        long? stored, long[] expected)
    {
        await using var first = LocalServiceBus.Start();
        await using var second = LocalServiceBus.Start();
        await using var engine = await EngineUnderTest.OpenAsync(
            (SettingNames.ServiceBus, first.ConnectionString), (EngineSettingNames.StopSeconds, "120"));
        await engine.SendAsync(Trades(3));
        await engine.StopAsync();
        Assert.Equal([1, 2, 3], (await first.TakeAsync("XYZ", 3)).Sequences());

        engine.Settings[SettingNames.ServiceBus] = second.ConnectionString;
        IReadOnlyDictionary<string, long> sequences = new Dictionary<string, long> { ["XYZ"] = stored ?? 0 };
        engine.Hooks = new EngineHooks { StoredSequences = stored is null ? null : _ => Task.FromResult(sequences) };
        await engine.StartAsync();
        await engine.SendAsync(Trades(1, "next"));

        Assert.Equal(expected, (await second.TakeAsync("XYZ", expected.Length)).Sequences());
    }

    [Fact]
    public async Task An_operator_publishes_again_past_duplicate_detection()
    {
        await using var bus = LocalServiceBus.Start();
        await using var engine = await EngineUnderTest.OpenAsync((SettingNames.ServiceBus, bus.ConnectionString));
        await engine.SendAsync(Trades(4));
        await engine.Host.PublishedAsync();
        var originals = await bus.TakeAsync("XYZ", 4);

        using var misspelled = await AgainAsync("""{"underlying":"XYZ","from":2}""");
        using var answer = await AgainAsync("""{"underlying":"XYZ","fromSequence":2,"toSequence":3}""");

        Assert.Equal(HttpStatusCode.BadRequest, misspelled.StatusCode);
        Assert.Equal("""{"published":2}""", await answer.Content.ReadAsStringAsync());
        Assert.Equal(originals[1..3].Select(BusReader.Read), (await bus.TakeAsync("XYZ", 2)).Select(BusReader.Read));

        Task<HttpResponseMessage> AgainAsync(string body) =>
            engine.CallAsync(HttpMethod.Post, "publish-again", EngineUnderTest.OperatorKey, new StringContent(body));
    }

    [Fact]
    public async Task Two_engines_share_one_topic_each_with_its_own_underlyings()
    {
        await using var bus = LocalServiceBus.Start();
        await using var east = await EngineUnderTest.OpenAsync(
            (SettingNames.ServiceBus, bus.ConnectionString), (EngineSettingNames.Name, "east"));
        await using var west = new EngineUnderTest
        {
            Settings = { [SettingNames.ServiceBus] = bus.ConnectionString, [EngineSettingNames.Name] = "west" },
        };
        await west.StartAsync();

        await Task.WhenAll(
            east.SendAsync(Trades(2)), west.SendAsync([.. Open("ABC"), .. Trades(2, underlying: "ABC")]));

        var messages = (await bus.TakeAsync("XYZ", 2)).Concat(await bus.TakeAsync("ABC", 2));
        Assert.Equal(
            ["east XYZ-20260302-1", "east XYZ-20260302-2", "west ABC-20260302-1", "west ABC-20260302-2"],
            messages.Select(message => ((TradeExecuted)message.Read()).Trade).Select(
                trade => $"{trade.Engine} {trade.TradeId}"));
    }
}
