using System.Net;
using System.Text;
using NomCloud.Contracts;
using NomCloud.Engine.Disk;
using NomCloud.Engine.Settings;
using NomCloud.Engine.Tests.Rig;
using NomCloud.Local.Bus;
using NomCloud.Testing;
using static NomCloud.Engine.Tests.Rig.Lines;

namespace NomCloud.Engine.Tests.Journal;

public sealed class FaultSimulationTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Through_full_disks_torn_writes_and_outages_the_bus_gets_exactly_the_acknowledged_trades(int seed)
    {
        var random = new Random(seed);
        var disk = new FaultyDisk("journal");
        await using var bus = LocalServiceBus.Start();
        await using var engine = await EngineUnderTest.OpenAsync(
            (SettingNames.ServiceBus, bus.ConnectionString),
            (EngineSettingNames.StopSeconds, "0"),
            (EngineSettingNames.SegmentKilobytes, "2"));
        engine.Hooks = disk.Hooks;
        await engine.RestartAsync();
        var acknowledged = new List<string>();
        for (var round = 0; round < 25; round++)
        {
            disk.Room = random.Next(4) == 0 ? random.Next(60) : long.MaxValue;
            using var answer =
                await engine.PostAsync(EngineUnderTest.OperatorKey, Trades(random.Next(1, 12), $"r{round}-"));
            Assert.True(answer.StatusCode is HttpStatusCode.OK or HttpStatusCode.ServiceUnavailable);
            acknowledged.AddRange(Parse(await answer.Content.ReadAsStringAsync()).OfType("trade")
                .Select(trade => $"{trade.Text("tradeId")} {trade.Text("sequence")}"));
            disk.Room = long.MaxValue;
            await InjectAsync(random, engine, bus);
        }

        bus.Resume();
        await engine.Host.PublishedAsync().WaitAsync(Eventually.Limit);
        var published =
            (await bus.TakeAsync("XYZ", acknowledged.Count)).Select(message => ((TradeExecuted)message.Read()).Trade);
        Assert.Equal(acknowledged, published.Select(trade => $"{trade.TradeId} {trade.TapeSequence}"));
        Assert.Contains($"trade XYZ-20260302-{acknowledged.Count + 1}", (await engine.SendAsync(Trades(1))).InBrief());
    }

    [Fact]
    public async Task Mangled_commands_never_stop_the_engine_or_its_next_start()
    {
        var random = new Random(3);
        string[] sound =
            [.. Open(), .. Trades(1), Quote("MM1", 1.01m, 1.09m), MarketMaker("MM1"), Cancel("F1", "XYZ1")];
        string[] absurd =
            ["-1", "1e999", "99999999999999999999", "null", "\"\"", "[]", "{}", "\"\\ud800\"", "2147483647", "0"];
        await using var engine = await EngineUnderTest.OpenAsync();

        var mangled = Enumerable.Range(0, 3_000).Select(_ =>
        {
            var fields = sound[random.Next(sound.Length)][1..^1].Split(',');
            var field = random.Next(fields.Length);
            fields[field] = $"{fields[field].Split(':')[0]}:{absurd[random.Next(absurd.Length)]}";
            var line = new StringBuilder($"{{{string.Join(',', fields)}}}");
            line[random.Next(line.Length)] ^= (char)(random.Next(3) == 0 ? 0x40 : 0);
            return line.ToString();
        });
        var events = await engine.SendAsync([Sell("F9", "first", price: 9), .. mangled, Sell("F9", "last", price: 9)]);
        await engine.RestartAsync(crash: true);
        await engine.RestartAsync();

        Assert.InRange(events.OfType("rejected").Count(), 1_000, 3_000);
        Assert.Equal(
            2, (await engine.SendAsync(Cancel("F9", "first"), Cancel("F9", "last"))).OfType("cancelled").Count());
    }

    [Fact]
    public async Task An_entry_that_the_book_once_failed_on_is_left_out_of_the_replay()
    {
        await using var engine = await EngineUnderTest.OpenAsync();
        await engine.SendAsync(Sell("F1", "fatal"), Sell("F1", "sound"));
        await engine.CrashAsync();
        new Engine.Sequencing.FatalEntries(engine.Data) { MayMark = true }
            .TryMark(Open().Length + 2, replayed: false, new InvalidOperationException());

        await engine.StartAsync();

        Assert.Equal(
            ["rejected unknownOrder fatal", "cancelled requested sound"],
            (await engine.SendAsync(Cancel("F1", "fatal"), Cancel("F1", "sound"))).InBrief());
    }

    private static async Task InjectAsync(Random random, EngineUnderTest engine, LocalServiceBus bus)
    {
        switch (random.Next(6))
        {
            case 0:
                bus.Interrupt();
                break;
            case 1:
                bus.Resume();
                break;
            case 2:
                await engine.RestartAsync();
                break;
            case 3 or 4:
                await engine.CrashAsync();
                var frame = new byte[Frame.HeaderBytes + 100];
                new Frame(1, 1, default, random.GetItems<byte>([1, 2], 100)).WriteHeader(frame);
                foreach (var segment in engine.Files("journal").TakeLast(1).Concat(engine.Files("outbox").TakeLast(1)))
                {
                    await File.AppendAllBytesAsync(segment, frame.AsMemory(0, random.Next(frame.Length)));
                }

                await engine.StartAsync();
                break;
        }
    }
}
