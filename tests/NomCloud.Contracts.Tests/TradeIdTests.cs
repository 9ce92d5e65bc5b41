namespace NomCloud.Contracts.Tests;

public sealed class TradeIdTests
{
    [Fact]
    public void An_id_names_its_underlying_date_and_number()
    {
        var id = TradeId.Parse(" brk.b-20260302-17 ");

        Assert.Equal((new TradeId("BRK.B", new DateOnly(2026, 3, 2), 17), "BRK.B-20260302-17"), (id, id.ToString()));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("XYZ-20260302")]
    [InlineData("XYZ-20260302-0")]
    [InlineData("XYZ-20260230-1")]
    [InlineData("XYZ-20260302-9999999999999")]
    [InlineData("X' or 'a-20260302-1")]
    [InlineData("../X-20260302-1")]
    public void What_is_not_an_id_is_refused(string? text) => Assert.False(TradeId.TryParse(text, out _));

    [Fact]
    public void Whatever_is_accepted_is_safe_in_a_storage_key()
    {
        var accepted = Mutations.Of("XYZ-20260302-17").Where(text => TradeId.TryParse(text, out _)).ToList();

        Assert.NotEmpty(accepted);
        Assert.All(accepted, text =>
            Assert.Matches(@"^[A-Z0-9.]{1,12}-[0-9]{8}-[0-9]+\z", TradeId.Parse(text).ToString()));
    }
}
