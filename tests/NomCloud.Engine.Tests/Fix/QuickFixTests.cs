using NomCloud.Contracts;
using NomCloud.Engine.Tests.Rig;
using static NomCloud.Testing.FixClient;

namespace NomCloud.Engine.Tests.Fix;

public sealed class QuickFixTests
{
    [Theory]
    [InlineData("FIX.4.4", false)]
    [InlineData("FIX.4.2", false)]
    [InlineData("FIX.4.2", true)]
    [InlineData("FIX.4.1", true)]
    [InlineData("FIX.4.0", true)]
    public async Task QuickFIX_gets_every_fill_across_a_half_open_connection_and_rejects_nothing(
        string version, bool nom)
    {
        await using var engine = await FixRig.OpenAsync();
        await (nom ? engine.RegisterAsync("PORT1", FixRig.Nom) : Task.CompletedTask);
        var (name, key) = nom ? ("PORT1", "") : ("F1", await engine.IssueAsync(Role.Participant, "F1"));
        using var link = new BreakableLink(engine.Host.FixAddress!);
        using var client = await QuickFixClient.StartAsync(link.Port, version, name, key);
        await client.LoggedOnAsync();
        await client.SendAsync(Buy("a", 5) + "|77=O|1=ACC|439=123|440=AB|47=F");
        await client.ReadAsync(1);

        link.Break();
        string?[] trades = [await engine.HitAsync(), await engine.HitAsync()];
        await client.LoggedOnAsync();
        var fills = await client.ReadAsync(2);

        Assert.Equal(trades.Select(trade => $"43=Y|17={trade}"), fills.Select(fill => fill.Show(43, 17)));
        Assert.True(link.Connections > 2, "No logon was refused while the old connection was half open.");

        await engine.RuleAsync(fills[0], revision: 1, price: 1.00m);
        await engine.RuleAsync(fills[1], revision: 1, price: null);
        await engine.SendAsync(Lines.Sell("F2", "offer", 1.07m));
        await client.SendAsync(
            $"35=G|11=b|41=a|{Series}|54=1|38=6|40=2|44=1.04|59=1",
            $"35=F|11=c|41=never|{Series}|54=1|38=1",
            Buy("d", price: "1.055") + "|77=O",
            "35=D|11=e|54=9",
            Buy("f", 2, "1.07") + "|77=C|18=G|110=2",
            Buy("g", 1, "1.07") + "|77=O|76=POST",
            "35=q|11=h|530=2|311=XYZ",
            "35=q|11=i|530=2|311=NONE",
            "35=q|11=j|530=8|311=XYZ");
        var reports = await client.ReadAsync(nom ? 13 : 15);
        await engine.SendAsync(Lines.Json(new { type = "killSwitch", participant = "F1" }));
        await client.SendAsync(Buy("k") + "|77=O");
        reports.AddRange(await client.ReadAsync(nom ? 2 : 1));

        Assert.Equal(
            nom ? "8988888888rrrr8" : "888988888888rrr8",
            string.Concat(reports.Select(report => report[35])));
        Assert.Equal("", await client.EndAsync());
    }
}
