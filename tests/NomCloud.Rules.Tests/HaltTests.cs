namespace NomCloud.Rules.Tests;

public sealed class HaltTests
{
    private static readonly Trade AtTen = Traded(10, at: 2.50);

    [Theory]
    [InlineData(HaltKind.Option, 0, 60.0, "§6 Commentary .03(A)")]
    [InlineData(HaltKind.PrimaryMarket, -60, null, "§6 Commentary .03(B)")]
    [InlineData(HaltKind.Option, -60, 0.0, null)]
    [InlineData(HaltKind.Option, 0.001, null, null)]
    public void A_halt_runs_from_its_start_up_to_its_end(HaltKind kind, double from, double? until, string? paragraph)
    {
        var ruling = Rule.DuringHalt(AtTen, HaltPeriods.AllOf([Halted(kind, from, until)]));

        Assert.Equal(paragraph, ruling?.Paragraphs()[0]);
        Assert.Equal(paragraph is null ? null : Outcome.Nullified, ruling?.Outcome);
    }

    [Fact]
    public void A_halt_in_one_series_leaves_the_others_alone()
    {
        var periods = HaltPeriods.AllOf([Halted(HaltKind.Option, -60, null) with { Series = Series }]);

        Assert.NotNull(Rule.DuringHalt(AtTen, periods));
        Assert.Null(Rule.DuringHalt(AtTen with { Series = Series with { Right = OptionRight.Put } }, periods));
    }

    [Fact]
    public void The_report_of_a_halts_end_closes_it_whichever_report_comes_first()
    {
        var (began, ended) = (Halted(HaltKind.Option, -60, null), Halted(HaltKind.Option, -60, -30));

        Assert.Equal([new(HaltKind.Option, Second(-60), Second(-30))], HaltPeriods.AllOf([began, ended, began]));
    }

    [Fact]
    public void Index_components_count_together_and_must_pass_ten_percent()
    {
        var periods = HaltPeriods.AllOf(
        [
            Component("A", 6, -100, null), Component("A", 6, -95, null), Component("B", 4, -90, 20),
            Component("C", 0.01m, -10, 10), Component("D", 5, 10, 30), Component("E", 5, 50, null),
        ]);

        Assert.Equal(
            [new(HaltKind.IndexComponent, Second(-10), Second(30)), new(HaltKind.IndexComponent, Second(50), null)],
            periods);
        Assert.Equal("§6 Commentary .03(C)", Rule.DuringHalt(AtTen, periods)?.Paragraphs()[0]);
    }

    private static Halt Halted(HaltKind kind, double from, double? until) =>
        new() { Kind = kind, From = Second(from), Until = until is { } end ? Second(end) : null };

    private static Halt Component(string name, decimal weight, double from, double? until) =>
        Halted(HaltKind.IndexComponent, from, until) with { Component = name, WeightPercent = weight };
}
