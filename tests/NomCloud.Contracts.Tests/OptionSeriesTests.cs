namespace NomCloud.Contracts.Tests;

public sealed class OptionSeriesTests
{
    [Theory]
    [InlineData("XYZ270115P00047500")]
    [InlineData("XYZ   270115P00047500")]
    [InlineData(" xyz270115p00047500\t")]
    public void A_symbol_is_read_with_or_without_padding_and_written_without(string symbol)
    {
        var series = OptionSeries.Parse(symbol);

        Assert.Equal(new("XYZ", new DateOnly(2027, 1, 15), OptionRight.Put, Price.FromDollars(47.50m)), series);
        Assert.Equal("XYZ270115P00047500", series.ToString());
    }

    [Theory]
    [InlineData("")]
    [InlineData("270115C00050000")]
    [InlineData("TOOLONG270115C00050000")]
    [InlineData("XYZ270230C00050000")]
    [InlineData("XYZ270115X00050000")]
    [InlineData("XYZ270115C00000000")]
    [InlineData("XYZ270115C+0050000")]
    public void What_is_not_a_symbol_is_refused_by_name(string symbol) =>
        Assert.Contains($"'{symbol}'", Assert.Throws<FormatException>(() => OptionSeries.Parse(symbol)).Message);

    [Fact]
    public void A_damaged_symbol_is_refused_or_read_as_exactly_what_it_says()
    {
        var accepted = Mutations.Of("XYZ7  280229C00050000").Where(text => OptionSeries.TryParse(text, out _)).ToList();

        Assert.NotEmpty(accepted);
        Assert.All(accepted, text =>
            Assert.Equal(text.Trim().Replace(" ", "").ToUpperInvariant(), OptionSeries.Parse(text).ToString()));
    }
}
