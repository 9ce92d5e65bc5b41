using NomCloud.Engine.Tests.Rig;
using NomCloud.Testing;
using static NomCloud.Testing.FixClient;

namespace NomCloud.Engine.Tests.Fix;

public sealed class WholePlatformTests
{
    [Fact]
    public async Task A_fix_order_is_filled_filed_on_and_busted_across_an_engine_restart()
    {
        await using var exchange = await TestExchange.StartAsync(
            options => options with { ClockStart = TestExchange.DefaultStart.AddHours(1) });
        var (firm, engine) = (await exchange.ParticipantAsync("F1"), exchange.Platform.Engines[0]);
        await exchange.Operator.SendCommandsAsync(
            [.. Lines.Open(), Lines.Away(2.50m, 3.00m), Lines.Buy("F2", "low", 2.05m)]);
        using var client = new FixClient("F1", firm.Key!);
        await client.LogOnAsync(exchange.Platform.Connection.Fix);

        // A Customer sweeps to 0.45 below the away bid, which is an Obvious Error that is nullified, §6(c)(4)(B).
        var fill = (await client.ExchangeAsync(Order("slip", "54=2|38=1|40=2|44=2.05|59=0|18=f|439=123|440=AB")))[^1];
        Assert.Equal("150=F|11=slip|31=2.05|9882=R", fill.Show(150, 11, 31, 9882));
        await engine.StopAsync();
        Assert.Equal(["35=5|58=The engine is stopping."], await client.ReadToEndAsync().Show(35, 58));
        await engine.StartAsync();
        await client.LogOnAsync(exchange.Platform.Connection.Fix);
        await Eventually.ReadAsync(() => firm.FindAsync($"/trades/{fill[17]}"), trade => trade is not null);

        await firm.PostAsync("/filings", new { tradeIds = new[] { fill[17] } });

        var bust = await Eventually.ReadAsync(() => client.ExchangeAsync(), reports => reports.Count > 0);
        Assert.Equal($"150=H|19={fill[17]}|37={fill[37]}|11=slip|14=0", Assert.Single(bust).Show(150, 19, 37, 11, 14));
        Assert.Equal("439=123|440=AB", bust[0].Show(439, 440));
        Assert.Equal("nullified", (await firm.GetAsync($"/trades/{fill[17]}")).Text("status"));
    }
}
