using NomCloud.Engine.Tests.Rig;
using NomCloud.Testing;
using static NomCloud.Testing.FixClient;

namespace NomCloud.Engine.Tests.Fix;

/// <summary>A port that speaks NOM's FIX 1.3g strictly.</summary>
public sealed class NomPortTests
{
    [Theory]
    [InlineData("FIX.4.0")]
    [InlineData("FIX.4.1")]
    [InlineData("FIX.4.2")]
    public async Task A_client_with_no_password_trades_and_gets_only_what_NOM_would_send(string version)
    {
        await using var engine = await FixRig.OpenWithPortAsync(FixRig.Nom);
        using var client = await engine.LogOnToPortAsync(version);
        var order = NomBuy("a", 3) + "|47=O|440=MM1|207=W|76=BROKER|111=1|126=x|58=a long clearing remark";

        var reports = await client.ExchangeAsync(order, order);
        await engine.HitAsync();
        reports.AddRange(await client.ExchangeAsync());
        await engine.RuleAsync(reports[^1], revision: 1, price: null);
        reports.AddRange(await client.ExchangeAsync($"35=G|11=b|41=a|{Series}|54=1|38=4|40=2|44=1.04"));
        engine.Clock.Advance(TimeSpan.FromDays(1));
        await engine.Host.ClockMovedAsync();
        reports.AddRange(await client.ExchangeAsync());

        Assert.Equal(
            [
                "20=0|150=0|39=0|31=0|14=0", "20=0|150=1|39=1|31=1.05|14=1|9882=A", "20=0|150=5|39=1|31=0|14=1",
                "20=3|150=3|39=3|31=0|14=1",
            ],
            reports.Select(report => report.Show(20, 150, 39, 31, 14, 9882, 19)));
        Assert.All(reports, report => Assert.Equal(
            "6=0|47=O|440=MM1|77=O|167=OPT|200=202701|205=15", report.Show(6, 47, 440, 77, 167, 200, 205, 76)));
        Assert.Equal(version == "FIX.4.2", reports[0][52]!.Contains('.'));
    }

    [Fact]
    public async Task A_refused_order_has_NOMs_code_and_text()
    {
        (string From, string To, string Answer)[] faults =
        [
            ("|77=O", "", "103=0|58=FEATURE NOT SUPPORTED: Tag 77 is required."),
            ("59=0", "47=M", "103=0|58=MISSING ACCOUNT ID"),
            ("59=0", "439=X", "103=0|58=INVALID CMTA NUMBER"),
            ("38=1", "38=1.0", "103=0|58=INVALID VOLUME"),
            ("44=1.05", "44=1.055", "103=0|58=INVALID LIMIT PRICE"),
            ("44=1.05", "44=9", "103=0|58=LIMIT TOO FAR ABOVE ASK"),
            ("202=50", "202=55", "103=1|58=UNKNOWN SYMBOL"),
            ("59=0", "21=2", "103=0|58=FEATURE NOT SUPPORTED: Tag 21 must be 1."),
            ("59=0", "76=WAIT", "103=0|58=FEATURE NOT SUPPORTED: Tag 76 must be one of DNR, SEEK, SRCH, POST."),
            ("59=0", "59=1|76=POST", "103=0|58=FEATURE NOT SUPPORTED: Tag 76 as POST needs 59=0 and no tag 18."),
            ("59=0", "99=1", "103=0|58=FEATURE NOT SUPPORTED: Tag 99 (StopPx) is not supported."),
        ];
        await using var engine = await FixRig.OpenWithPortAsync(FixRig.Nom);
        using var client = await engine.LogOnToPortAsync("FIX.4.2");

        var answers = await client.ExchangeAsync(
            [.. faults.Select((fault, i) => NomBuy($"o{i}").Replace(fault.From, fault.To, StringComparison.Ordinal))]);

        Assert.Equal(faults.Select(fault => fault.Answer), answers.Select(answer => answer.Show(103, 58)));
        Assert.All(answers,
            answer => Assert.Equal("150=8|38=1|167=OPT|201=1", answer.Show(150, 38, 167, 201, 200, 205, 541)));
        Assert.Equal(
            ["150=0|59=3", "150=4|59=3"],
            await client.ExchangeAsync(NomBuy("gtt").Replace("59=0", "59=6")).Show(150, 59));
    }

    [Fact]
    public async Task A_refused_cancel_or_replace_has_NOMs_code_and_text()
    {
        await using var engine = await FixRig.OpenWithPortAsync(FixRig.Nom);
        using var client = await engine.LogOnToPortAsync("FIX.4.2");
        await client.ExchangeAsync(NomBuy("filled"), NomBuy("a"));
        await engine.HitAsync();
        await client.ExchangeAsync();
        var (same, other) = ($"{Series}|54=1|38=1", $"{Series.Replace("202=50", "202=55")}|54=1|38=1");

        var answers = await client.ExchangeAsync(
            $"35=F|11=1|41=never|{same}",
            $"35=F|11=2|41=filled|{same}",
            $"35=F|11=3|41=a|{Series}|54=2|38=1",
            $"35=F|11=4|41=a|{other}",
            $"35=G|11=5|41=a|{other}|40=2|44=1",
            $"35=G|11=6|41=a|{same}|40=2|44=1|47=P",
            "35=F|11=7|41=a",
            $"35=F|11=8|41=a|{same}",
            $"35=F|11=9|41=a|{same}");

        Assert.Equal(
            [
                "102=1|58=TARGET NOT FOUND", "102=0|58=TARGET FILLED", "102=2|58=CANCEL BUY SELL MISMATCH",
                "102=2|58=CANCEL SYMBOL MISMATCH", "102=2|58=DON'T REPLACE SYMBOL", "102=2|58=CANCEL ORIGIN MISMATCH",
                "102=2|58=BROKER OPTION: Tag 54 is required.", "58=CANCELLED BY RECEIVER", "102=2|58=TARGET CANCELLED",
            ],
            answers.Select(answer => answer.Show(102, 58)));
        Assert.Equal("Unknown", answers[0][37]);
    }

    [Fact]
    public async Task A_routed_fill_names_its_exchange_in_the_liquidity_flag()
    {
        await using var engine = await FixRig.OpenWithPortAsync(FixRig.Nom);
        await engine.RegisterAsync("F1COPY", $"{FixRig.Nom},'kind':'dropCopy'");
        var routable = Lines.Buy("F1", "a", 1.10m).Replace("\"quantity\":1", "\"quantity\":1,\"routable\":true");
        var route = (await engine.SendAsync(routable)).OfType("routed").Single().Text("routeId");
        await engine.SendAsync(
            Lines.Json(new { type = "routeFill", routeId = route, price = 1.10, quantity = 1, awayTradeId = "x" }));

        using var copy = await engine.LogOnToPortAsync("FIX.4.2", port: "F1COPY");

        Assert.Equal(["150=0", "150=2|9882=W"], await copy.ExchangeAsync().Show(150, 9882, 30));
    }

    [Fact]
    public async Task Purges_resets_and_the_kill_switch_are_answered_and_told_to_the_other_ports()
    {
        int[] tags = [35, 11, 109, 530, 531, 532, 311];
        await using var engine = await FixRig.OpenWithPortAsync(FixRig.Nom);
        await engine.RegisterAsync("PORT2", FixRig.Nom);
        using var client = await engine.LogOnToPortAsync("FIX.4.2");
        using var other = await engine.LogOnToPortAsync("FIX.4.2", port: "PORT2");
        var risk = new { type = "riskSettings", participant = "F1", underlying = "XYZ", periodMs = 1000, volume = 1 };
        await engine.SendAsync(Lines.MarketMaker("F1"), Lines.Json(risk), Lines.Quote("F1", 1.05m, 1.09m));
        await engine.HitAsync();

        Assert.Equal(
            ["35=r|109=F1|531=9|311=XYZ", "35=r|11=1|109=F1|530=8|531=8|311=XYZ"],
            await client.ExchangeAsync("35=q|11=1|530=8|311=XYZ").Show(tags));
        Assert.Single((await engine.SendAsync(Lines.Quote("F1", 1.05m, 1.09m))).OfType("quoted"));
        Assert.Equal(
            [
                "35=r|11=2|109=F1|530=2|531=8|311=XYZ", "35=r|11=3|109=F1|530=2|531=0|532=2|311=NONE",
                "35=r|11=4|109=F1|531=0|532=0|311=XYZ",
            ],
            await client.ExchangeAsync(
                "35=q|11=2|530=2|311=XYZ", "35=q|11=3|530=2|311=NONE", "35=q|11=4|530=7|311=XYZ").Show(tags));
        Assert.Null(await engine.HitAsync());
        Assert.Equal(
            ["35=r|109=F1|531=9|311=XYZ", "35=r|109=F1|531=7|311=XYZ"], await other.ExchangeAsync().Show(tags));

        await client.ExchangeAsync(NomBuy("a"));
        await engine.SendAsync(Lines.Json(new { type = "killSwitch", participant = "F1" }));
        var killed = await client.ExchangeAsync(NomBuy("b"));
        await engine.RestartAsync();
        await engine.SendAsync(Lines.Json(new { type = "reentry", participant = "F1", byStaff = true }));
        await client.LogOnAsync(engine.Host.FixAddress);

        Assert.Equal(
            ["530=2|531=K", "150=4|58=KILLSWITCH TRIGGERED", "150=8|58=KILLSWITCH TRIGGERED"],
            killed.Select(report => report.Show(109, 530, 531, 150, 58)));
        Assert.StartsWith("PORT1-F1-", killed[0][37]);
        Assert.Equal(["35=r|530=8|531=K"], await client.ExchangeAsync().Show(tags));
    }

    [Fact]
    public async Task Cases_2g_and_14g_hold_in_full_and_an_early_version_gets_its_own_forms()
    {
        await using var engine = await FixRig.OpenWithPortAsync(FixRig.Nom);
        Assert.Equal(
            "Tag 8 must be FIX.4.0 or FIX.4.1 or FIX.4.2.",
            await engine.RefusalAsync(new FixClient("PORT1", ""), "PORT1"));
        using var client = await engine.LogOnToPortAsync("FIX.4.1");

        var answers = client.ExchangeAsync(NomBuy("a") + "|50=desk", NomBuy("b").Insert(4, "|43=Y"), "35=H|11=a");

        Assert.Equal(
            [
                "35=3|45=2|58=Tag 50 belongs in the header, before the body.", "35=3|45=3|58=Tag 122 is required.",
                "35=3|45=4|58=The exchange does not take this message type.",
            ],
            await answers.Show(35, 45, 58));
        client.NextOut++;
        Assert.Equal("35=2|7=6|16=999999", (await client.AskAsync("35=0")).Show(35, 7, 16));
    }

    private static string NomBuy(string id, int quantity = 1) => Buy(id, quantity) + "|77=O";
}
