using NomCloud.Engine.Tests.Rig;
using NomCloud.Testing;
using static NomCloud.Testing.FixClient;

namespace NomCloud.Engine.Tests.Fix;

/// <summary>Every instruction in a request is carried out, or refused by name.</summary>
public sealed class InstructionTests
{
    [Theory]
    [InlineData("59=0|110=3", "150=4|14=0|151=0")]
    [InlineData("59=0|110=2", "150=4|14=2|151=0")]
    [InlineData("59=4", "150=4|14=0|151=0")]
    [InlineData("59=0|18=G", "150=4|14=0|151=0")]
    [InlineData("59=0|76=POST", "150=D|14=0|151=3")]
    [InlineData("59=0|110=0", "150=F|14=2|151=1")]
    public async Task An_order_for_three_that_meets_two_trades_as_its_type_says(string terms, string last)
    {
        await using var engine = await FixRig.OpenAsync();
        using var client = await engine.LogOnAsync();
        await engine.SendAsync(Lines.Sell("F2", "one"), Lines.Sell("F2", "two"));

        var reports = await client.ExchangeAsync(Order("a", $"54=1|38=3|40=2|44=1.05|{terms}"));

        Assert.Equal(terms.Replace("|110=0", ""), reports[0].Show(59, 110, 18, 76));
        Assert.Equal(("0", last), (reports[0][150], reports[^1].Show(150, 14, 151)));
    }

    [Fact]
    public async Task The_CFI_code_can_say_put_or_call()
    {
        await using var engine = await FixRig.OpenWithPortAsync();
        using var client = await engine.LogOnToPortAsync();

        var reports = client.ExchangeAsync(Buy("a").Replace("201=1", "461=OCASPS", StringComparison.Ordinal));

        Assert.Equal(["150=0|201=1"], await reports.Show(150, 201));
    }

    [Fact]
    public async Task A_capacity_code_that_came_over_HTTP_is_repeated_only_if_it_is_true()
    {
        await using var engine = await FixRig.OpenWithPortAsync($"{FixRig.Loopback},'kind':'dropCopy'");
        using var copy = await engine.LogOnToPortAsync();

        await engine.SendAsync(Lines.Sell("F1", "a").Replace("}", ",\"capacityCode\":\"house\"}"));

        Assert.Equal(["47=C"], await copy.ExchangeAsync().Show(47));
    }

    [Fact]
    public async Task A_post_only_order_is_told_the_price_at_which_it_rests()
    {
        await using var engine = await FixRig.OpenAsync();
        using var client = await engine.LogOnAsync();
        await engine.SendAsync(Lines.Sell("F2", "offer"));

        var reports = await client.ExchangeAsync(Buy("a") + "|76=POST");

        Assert.Equal("150=D|378=3|44=1.04|58=postOnly", reports[^1].Show(150, 378, 44, 58));
        Assert.NotNull(await engine.HitAsync(1.04m));
    }

    [Fact]
    public async Task A_cancel_or_replace_that_describes_another_order_is_refused_and_changes_nothing()
    {
        string[] others =
        [
            "54=2", "55=ABC", "541=20270219", "200=202702|205=15", "201=0", "202=55", "47=M", "37=999999", "109=F2",
            "461=OPXXXX",
        ];
        await using var engine = await FixRig.OpenAsync();
        using var client = await engine.LogOnAsync();
        await client.ExchangeAsync(Buy("a"));

        var answers = await client.ExchangeAsync(
            [.. others.SelectMany((other, i) =>
                new[] { $"35=F|11=f{i}|41=a|{other}", $"35=G|11=g{i}|41=a|44=1.09|{other}" })]);

        Assert.Equal(Enumerable.Repeat("35=9|39=0|102=2", 2 * others.Length), answers.Select(a => a.Show(35, 39, 102)));
        await engine.HitAsync();
        Assert.Equal(["11=a|31=1.05"], await client.ExchangeAsync().Show(11, 31));
    }

    [Fact]
    public async Task A_replace_changes_the_terms_that_it_gives_and_its_report_says_them()
    {
        await using var engine = await FixRig.OpenAsync();
        using var client = await engine.LogOnAsync();
        await client.ExchangeAsync(Buy("a", 5) + "|1=OLD|77=O|439=1|440=A");

        var reports = client.ExchangeAsync(
            $"35=G|11=b|41=a|{Series}|54=1|47=C|76=DNR|59=1|1=NEW|77=C|439=2|440=B",
            "35=G|11=c|41=b|76=SEEK",
            "35=G|11=d|41=c|59=3");

        Assert.Equal(
            [
                "150=5|59=1|1=NEW|77=C|439=2|440=B", "150=5|59=1|1=NEW|77=C|439=2|440=B|76=SEEK",
                "150=5|59=3|1=NEW|77=C|439=2|440=B", "150=4|59=3|1=NEW|77=C|439=2|440=B",
            ],
            await reports.Show(150, 59, 1, 77, 439, 440, 76));
    }

    [Fact]
    public async Task What_the_exchange_does_not_offer_is_refused_by_its_tag_and_remarks_are_ignored()
    {
        string[] refused =
        [
            "99=1.00", "111=1", "126=20260302-16:00:00", "432=20260303", "168=20260302-16:00:00", "211=0.01", "388=0",
            "152=100", "100=CBOE", "15=EUR", "167=CS", "200=202702", "205=16", "461=OPXXXX", "48=XYZ270115P00050000",
            "204=1", "528=P", "109=F2", "79=DMM", "336=1", "555=2", "9373=P", "439=ABC", "440=TOOLONG", "18=f 6",
            "110=0.5", "452=4", "1084=4", "1385=1", "1629=5", "528=P|47=C",
        ];
        const string harmless = "|21=3|58=hello|60=x|99=0.00|111=5|15=USD|167=OPT|200=202701|205=15|461=OCASPS"
            + "|48=XYZ   270115C00050000|204=0|109=F1|207=Q|453=1|448=X|452=11|5001=x";
        await using var engine = await FixRig.OpenAsync();
        using var client = await engine.LogOnAsync();

        var orders = await client.ExchangeAsync([.. refused.Select((field, i) => $"{Buy($"o{i}", 5)}|{field}")]);
        Assert.Equal(["150=0"], await client.ExchangeAsync(Buy("a", 5) + harmless).Show(150));
        var replaces = await client.ExchangeAsync(
            [.. refused.Select((field, i) => $"35=G|11=r{i}|41=a|{Series}|38=5|{field}")]);

        Assert.All(refused, (field, i) =>
        {
            Assert.Equal(("8", "9"), (orders[i][150], replaces[i][35]));
            Assert.All([orders[i], replaces[i]], answer => Assert.Contains($"Tag {field.Split('=')[0]} ", answer[58]));
        });
    }

    [Fact]
    public async Task A_mass_cancel_keeps_to_its_account_and_refuses_a_filter_that_it_would_not_apply()
    {
        (string Fields, int Tag)[] refused =
        [
            ("530=7|55=XYZ", 55), ("530=7|311=XYZ", 311), ("530=2|55=XYZ|201=0", 201), ("530=2|55=XYZ|311=ABC", 55),
            ("55=XYZ|201=0", 541), ("530=7|59=0", 59), ("530=7|440=A", 440), ("530=K|54=1", 54), ("530=7|109=F2", 109),
            ("530=2|55=XYZ|461=OPXXXX", 461), ("530=2|311=XYZ|315=0", 315), ("530=7|48=12345", 48),
        ];
        await using var engine = await FixRig.OpenAsync();
        using var client = await engine.LogOnAsync();
        await client.ExchangeAsync(Buy("a") + "|1=ONE", Buy("b") + "|1=TWO", Buy("c"));

        var answers = await client.ExchangeAsync([.. refused.Select((each, i) => $"35=q|11=q{i}|{each.Fields}")]);

        Assert.All(refused, (each, i) => Assert.Matches($"^531=0.*Tag {each.Tag} ", answers[i].Show(531, 58)));
        Assert.Equal(
            ["11=b|150=4", "11=q|533=1"],
            await client.ExchangeAsync("35=q|11=q|530=7|55=[N/A]|1=TWO").Show(11, 150, 533));
    }

    [Fact]
    public async Task The_kill_switch_cancels_and_blocks_until_staff_allow_reentry()
    {
        await using var engine = await FixRig.OpenAsync();
        using var client = await engine.LogOnAsync();
        await client.ExchangeAsync(Buy("a"));

        var answers = client.ExchangeAsync("35=q|11=kill|530=K", Buy("b"), "35=q|11=back|530=8", Buy("c"));

        Assert.Equal(
            ["11=a|150=4", "11=kill|531=K", "11=b|150=8", "11=back|531=0", "11=c|150=8"],
            await answers.Show(11, 150, 531));
        await engine.SendAsync(Lines.Json(new { type = "reentry", participant = "F1", byStaff = true }));
        Assert.Equal(["11=d|150=0"], await client.ExchangeAsync(Buy("d")).Show(11, 150));
    }
}
