namespace NomCloud.Files.Tests;

public sealed class ProviderPriceFileTests
{
    [Fact]
    public void A_row_prices_its_trade_or_else_its_series_and_a_repeated_row_counts_once()
    {
        var file = Table(
            "Trade ID,Option Symbol,Theo Bid,Theo Offer,Provider",
            ",S,0,0.05,Acme",
            "ACME-20260616-7,S,2.40,2.60,",
            ",S,0.00,0.05,Acme");

        Assert.Equal(
            [$"{Call} 0.00 0.05 Acme", "ACME-20260616-7 2.40 2.60 "],
            ProviderPriceFile.Read(file, most: 2)
                .Select(each => $"{each.TradeId}{each.Series} {each.Bid} {each.Ask} {each.Source}"));
    }

    [Theory]
    [InlineData("Theo Bid,Theo Ask")]
    [InlineData("Theoretical Bid Price,Theoretical Offer Price")]
    [InlineData("Bid (TP),Ask (TP)")]
    public void The_providers_own_price_is_read_and_not_the_markets_quote_beside_it(string headers)
    {
        var price = Assert.Single(ProviderPriceFile.Read(Table($"Bid,Series,Ask,{headers}", "1,S,6,2.40,2.60"), 9));

        Assert.Equal("2.40 2.60", $"{price.Bid} {price.Ask}");
    }

    [Fact]
    public void A_file_with_no_series_is_refused_without_naming_an_option_that_an_upload_lacks() => Assert.EndsWith(
        "and the row has no trade_id",
        Assert.Throws<UserFileException>(() => ProviderPriceFile.Read(Table("bid,ask", "1,2"), 9)).Message);

    [Theory]
    [InlineData("is above the offer", "2.70,S,2.60")]
    [InlineData("it is empty", ",S,2.60")]
    [InlineData("is a second price for ACME", "2.40,S,2.60", "2.45,S,2.60")]
    [InlineData("is not an option", "2.40,ACME,2.60")]
    [InlineData("holds no prices")]
    public void A_price_that_cannot_be_used_stops_the_file(string cause, params string[] rows) => Assert.Contains(
        cause,
        Assert.Throws<UserFileException>(() => ProviderPriceFile.Read(Table(["bid,series,ask", .. rows]), 9)).Message);
}
