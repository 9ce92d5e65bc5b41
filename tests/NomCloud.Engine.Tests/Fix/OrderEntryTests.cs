using NomCloud.Engine.Fix.Messages;
using NomCloud.Engine.Tests.Rig;
using NomCloud.Testing;
using static NomCloud.Testing.FixClient;

namespace NomCloud.Engine.Tests.Fix;

public sealed class OrderEntryTests
{
    private static readonly int[] Progress = [35, 150, 39, 20, 11, 41, 32, 31, 14, 151, 9882];

    [Theory]
    [InlineData("FIX.4.4", "150=0|39=0", "150=F|39=1", "150=5|39=1", "150=4|39=4")]
    [InlineData("FIX.4.2", "150=0|39=0|20=0", "150=1|39=1|20=0", "150=5|39=1|20=0", "150=4|39=4|20=0")]
    public async Task An_order_is_accepted_filled_replaced_and_cancelled(
        string version, string accepted, string filled, string replaced, string cancelled)
    {
        await using var engine = await FixRig.OpenAsync();
        using var client = await engine.LogOnAsync(version: version);

        var reports = await client.ExchangeAsync(Buy("a", 10) + "|1=ACC|77=O");
        var trade = await engine.HitAsync();
        reports.AddRange(await client.ExchangeAsync("35=G|11=b|41=a|38=6|44=1.04", "35=F|11=c|41=b"));

        Assert.Equal(
            [
                $"35=8|{accepted}|11=a|32=0|31=0.00|14=0|151=10",
                $"35=8|{filled}|11=a|32=1|31=1.05|14=1|151=9|9882=A",
                $"35=8|{replaced}|11=b|41=a|32=0|31=0.00|14=1|151=5",
                $"35=8|{cancelled}|11=c|41=b|32=0|31=0.00|14=1|151=0",
            ],
            reports.Select(report => report.Show(Progress)));
        Assert.Equal(trade, reports[1][17]);
        Assert.Equal(4, reports.DistinctBy(report => report[17]).Count());
        Assert.Single(reports.DistinctBy(report => report[37]));
        Assert.All(
            reports, report => Assert.Equal($"{Series}|54=1|1=ACC|77=O", report.Show(55, 541, 201, 202, 54, 1, 77)));
    }

    [Fact]
    public async Task With_no_time_in_force_an_order_is_IOC_and_unknown_tags_are_ignored()
    {
        await using var engine = await FixRig.OpenAsync();
        using var client = await engine.LogOnAsync();
        await engine.SendAsync(Lines.Sell("F2", "resting"));

        var reports = client.ExchangeAsync(
            "35=D|11=a|55=xyz|200=202701|205=15|201=1|202=50.000|54=1|38=3.0|40=2|44=1.05"
            + "|21=1|453=2|448=X|448=Y|9999=z");

        Assert.Equal(
            ["150=0|59=3|151=3", "150=F|59=3|151=2|9882=R", "150=4|59=3|151=0|58=ioc"],
            await reports.Show(150, 59, 151, 9882, 58));
    }

    [Fact]
    public async Task A_cross_with_oneself_gives_two_execution_ids_and_an_opening_is_marked()
    {
        await using var engine = await FixRig.OpenAsync();
        using var client = await engine.LogOnAsync();
        await engine.SendAsync(Lines.Json(new { type = "halt", underlying = "XYZ" }));
        await client.ExchangeAsync(Buy("b"), Order("s", "54=2|38=1|40=1|59=2|47=F"));

        await engine.SendAsync(Lines.Json(new { type = "resume", underlying = "XYZ" }));

        Assert.Equal(
            ["11=b|17=XYZ-20260302-1|39=2|9882=O", "11=s|17=XYZ-20260302-1-S|39=2|9882=O"],
            await client.ExchangeAsync().Show(11, 17, 39, 9882));
    }

    [Fact]
    public async Task A_routed_order_reports_its_away_fill_and_a_cancel_that_had_to_wait()
    {
        await using var engine = await FixRig.OpenAsync();
        using var client = await engine.LogOnAsync();
        var routable = Lines.Buy("F1", "a", 1.10m).Replace("\"quantity\":1", "\"quantity\":5,\"routable\":true");
        var route = (await engine.SendAsync(routable)).OfType("routed").Single().Text("routeId");
        var reports = await client.ExchangeAsync("35=F|11=b|41=a");

        await engine.SendAsync(
            Lines.Json(new { type = "routeFill", routeId = route, price = 1.10, quantity = 2, awayTradeId = "x" }),
            Lines.Json(new { type = "routeReturn", routeId = route }));

        Assert.Equal(
            ["150=0|11=a|151=5", "150=6|11=b|41=a|151=5", "150=F|11=a|151=3|30=CBOE|9882=R", "150=4|11=b|41=a|151=0"],
            reports.Concat(await client.ExchangeAsync()).Select(report => report.Show(150, 11, 41, 151, 30, 9882)));
    }

    [Fact]
    public async Task The_close_is_reported_and_the_next_day_frees_an_id()
    {
        await using var engine = await FixRig.OpenAsync();
        using var client = await engine.LogOnAsync();
        await client.ExchangeAsync(Buy("a"));

        engine.Clock.Advance(TimeSpan.FromDays(1));
        await engine.SendAsync(Lines.Away(1.00m, 1.10m));

        Assert.Equal(["11=a|150=4|58=expired", "11=a|150=0"], await client.ExchangeAsync(Buy("a")).Show(11, 150, 58));
    }

    [Fact]
    public async Task A_repeated_id_never_trades()
    {
        await using var engine = await FixRig.OpenAsync();
        using var client = await engine.LogOnAsync();
        var resend = Buy("a").Replace("35=D", "35=D|97=Y", StringComparison.Ordinal);
        Assert.Equal(["150=0", "150=8|103=6"], await client.ExchangeAsync(Buy("a"), resend, Buy("a")).Show(150, 103));
        Assert.NotNull(await engine.HitAsync());
        await client.ExchangeAsync("35=q|11=all|530=7", Buy("b", price: "1.01"));

        await engine.RestartAsync();
        await client.ReadToEndAsync();
        await client.LogOnAsync(engine.Host.FixAddress);

        Assert.Equal(
            ["150=8|103=6"], await client.ExchangeAsync(resend, "35=q|43=Y|11=all|530=7", Buy("a")).Show(150, 103));
        Assert.Null(await engine.HitAsync());
        Assert.NotNull(await engine.HitAsync(1.01m));
    }

    [Fact]
    public async Task A_late_or_unknown_cancel_says_how_the_order_stands()
    {
        await using var engine = await FixRig.OpenAsync();
        using var client = await engine.LogOnAsync();
        await client.ExchangeAsync(Buy("a"));
        await engine.HitAsync();
        await client.ExchangeAsync(Buy("live"));

        var answers = client.ExchangeAsync("35=F|11=x|41=a", "35=F|11=y|41=never", "35=G|11=z|41=live|44=1.055");

        Assert.Equal(
            [
                "35=9|11=x|41=a|39=2|434=1|102=0",
                "35=9|11=y|41=never|39=8|434=1|102=1",
                "35=9|11=z|41=live|39=0|434=2|102=2",
            ],
            await answers.Show(35, 11, 41, 39, 434, 102));
    }

    [Fact]
    public async Task A_mass_cancel_takes_only_what_it_names()
    {
        await using var engine = await FixRig.OpenAsync();
        await engine.SendAsync(Lines.Open("ABC"));
        using var client = await engine.LogOnAsync();
        await client.ExchangeAsync(
            Buy("bid"),
            Order("offer", "54=2|38=1|40=2|44=1.09|59=1"),
            Buy("abc").Replace("XYZ", "ABC", StringComparison.Ordinal));

        var answers = client.ExchangeAsync(
            $"35=q|11=1|530=1|{Series}|54=2", "35=q|11=2|530=2|311=ABC", "35=q|11=3|530=3", "35=q|11=4|530=7");

        Assert.Equal(
            [
                "35=8|11=offer|150=4", "35=r|11=1|531=1|533=1",
                "35=8|11=abc|150=4", "35=r|11=2|531=2|533=1",
                "35=r|11=3|531=0",
                "35=8|11=bid|150=4", "35=r|11=4|531=7|533=1",
            ],
            await answers.Show(35, 11, 41, 150, 531, 533));
    }

    [Fact]
    public async Task Each_bad_field_is_rejected_by_name_and_in_its_turn()
    {
        (string From, string To, string Cause)[] faults =
        [
            ("38=1", "38=0", "Tag 38 must be a whole number from 1 to 999,999"),
            ("38=1", "38=1000000", "Tag 38 must"),
            ("38=1", "38=1.5", "Tag 38 must"),
            ("38=1", "38=" + new string('9', 40), "Tag 38 must"),
            ("38=1", "9000=1", "Tag 38 is required"),
            ("38=1", "38=+1", "Tag 38 must be a number"),
            ("44=1.05", "44=-1", "Tag 44: -1 is negative"),
            ("44=1.05", "44=1e9", "Tag 44 must be a number"),
            ("44=1.05", "44=99999999999", "above the limit"),
            ("44=1.05", "9000=1", "Tag 44 is required"),
            ("44=1.05", "44=1.055", "increment: "),
            ("44=1.05", "44=9", "orderPriceProtection: The limit is too far through the Reference BBO, Section 18"),
            ("40=2", "40=1", "Tag 44 must be absent from a market order"),
            ("40=2", "40=3", "Tag 40 must be one of 1, 2"),
            ("54=1", "54=5", "Tag 54 must be one of 1, 2"),
            ("59=0", "59=6", "Tag 59 must"),
            ("59=0", "47=Z", "Tag 47 must"),
            ("59=0", "76=ANY", "Tag 76 must be one of DNR, SEEK, SRCH"),
            ("59=0", "18=6", "Tag 18 must"),
            ("55=XYZ", "55=../é", "Tag 55 must"),
            ("541=20270115", "541=20270230", "Tag 541 must"),
            ("202=50", "202=100000", "Tag 202 must"),
            ("202=50", "202=55", "unknownSeries: "),
            ("11=", "11=" + new string('x', 20), "Tag 11 must be at most 20"),
            ("35=D", "35=D|43=Y|122=20200101-00:00:00", "over 12 hours ago"),
        ];
        await using var engine = await FixRig.OpenAsync();
        using var client = await engine.LogOnAsync();

        var answers = await client.ExchangeAsync(
        [
            .. faults.SelectMany((fault, i) => new[]
            {
                Buy($"good{i}"), Buy($"bad{i}").Replace(fault.From, fault.To, StringComparison.Ordinal),
            }),
        ]);

        Assert.Equal(faults.SelectMany(_ => new[] { "0", "8" }), answers.Select(answer => answer[150]));
        Assert.All(
            faults, (fault, i) => Assert.Contains(fault.Cause, answers[(2 * i) + 1][58], StringComparison.Ordinal));
    }

    [Fact]
    public async Task An_id_entered_over_http_cannot_add_a_field()
    {
        await using var engine = await FixRig.OpenAsync();
        using var client = await engine.LogOnAsync();

        await engine.SendAsAsync(client.Key, Lines.Buy("F1", "a\u000132=999\u0001"), Lines.Buy("F1", "é証=|32=9"));

        var reports = await client.ExchangeAsync();
        Assert.Equal("??=|32=9", reports[^1][11]);
        Assert.All(reports, report => Assert.Equal("0", report[32]));
        Assert.Equal(
            "35=8\u000111=a?32=999?\u0001",
            new MessageBody("8").Add(Tag.ClOrdID, "a\u000132=999\u0001").ToString());
    }
}
