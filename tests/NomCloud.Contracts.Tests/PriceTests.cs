using System.Text.Json;

namespace NomCloud.Contracts.Tests;

public sealed class PriceTests
{
    [Theory]
    [InlineData("2.5", 25_000, "2.50")]
    [InlineData("2.125", 21_250, "2.125")]
    [InlineData("0.0001", 1, "0.0001")]
    [InlineData("199999.99", 1_999_999_900, "199999.99")]
    public void A_price_survives_json_exactly(string json, long tenThousandths, string text)
    {
        var price = JsonSerializer.Deserialize<Price>(json);

        Assert.Equal(
            (tenThousandths, text, json), (price.TenThousandths, price.ToString(), JsonSerializer.Serialize(price)));
    }

    [Theory]
    [InlineData("-1", "negative")]
    [InlineData("1.00001", "finer than 0.0001")]
    [InlineData("200000", "above the limit")]
    [InlineData("1e400", "number of dollars")]
    [InlineData("\"2.05\"", "number of dollars")]
    public void What_is_not_a_price_is_refused_with_its_cause(string json, string cause) =>
        Assert.Contains(cause, Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Price>(json)).Message);
}
