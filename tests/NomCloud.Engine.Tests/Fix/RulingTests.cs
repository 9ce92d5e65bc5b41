using NomCloud.Testing;
using static NomCloud.Testing.FixClient;

namespace NomCloud.Engine.Tests.Fix;

public sealed class RulingTests
{
    [Theory]
    [InlineData("FIX.4.4", "150=G", "150=H", "150=F")]
    [InlineData("FIX.4.2", "20=2|150=1", "20=1|150=1", "20=0|150=2")]
    public async Task Rulings_correct_and_bust_a_fill_and_later_reports_count_them(
        string version, string correct, string bust, string lastFill)
    {
        await using var engine = await FixRig.OpenAsync();
        using var client = await engine.LogOnAsync(version: version);
        await client.ExchangeAsync(Buy("a", 3) + "|439=123|440=AB");
        var (first, second) = (await engine.HitAsync(), await engine.HitAsync());
        var fills = await client.ExchangeAsync();
        await engine.RuleAsync(fills[0], revision: 1, price: 0.675m);
        await engine.RuleAsync(fills[0], revision: 1, price: 0.675m);
        var reports = await client.ExchangeAsync();
        await client.LogOutAsync();

        await engine.RestartAsync();
        await engine.RuleAsync(fills[1], revision: 1, price: null);
        await engine.RuleAsync(fills[0], revision: 2, price: 1.05m);
        var third = await engine.HitAsync();
        await client.LogOnAsync(engine.Host.FixAddress);
        reports.AddRange(await client.ExchangeAsync());

        Assert.Equal(
            [
                $"{correct}|17={first}-R1|19={first}|31=0.675|14=2|6=0.8625|58=adjusted",
                $"{bust}|17={second}-R1|19={second}|31=1.05|14=1|6=0.675|58=nullified",
                $"{correct}|17={first}-R2|19={first}|31=1.05|14=1|6=1.05|58=restored",
                $"{lastFill}|17={third}|31=1.05|14=2|6=1.05",
            ],
            reports.Select(report => report.Show(20, 150, 17, 19, 31, 14, 6, 58)));
        Assert.All(reports.Concat(fills), report => Assert.Equal("439=123|440=AB", report.Show(439, 440)));
        Assert.All(
            reports,
            report => Assert.Equal(fills[0].Show(37, 11, 55, 54, 38, 32), report.Show(37, 11, 55, 54, 38, 32)));
    }

    [Fact]
    public async Task A_ruling_arrives_even_after_its_order_is_forgotten()
    {
        await using var engine = await FixRig.OpenAsync();
        using var client = await engine.LogOnAsync();
        await client.ExchangeAsync(Buy("a"));
        var trade = await engine.HitAsync();
        var fill = Assert.Single(await client.ExchangeAsync());

        engine.Clock.Advance(TimeSpan.FromDays(8));
        await engine.RuleAsync(fill, revision: 1, price: null);

        Assert.Equal(
            [$"150=H|39=4|37=NONE|11=a|19={trade}|14=0"], await client.ExchangeAsync().Show(150, 39, 37, 11, 19, 14));
    }
}
