using NomCloud.Contracts.Api;

namespace NomCloud.Files;

/// <summary>An outside provider's bids and offers: any table with a row for each series, or for each trade.</summary>
public static class ProviderPriceFile
{
    // A provider's report often shows the market's quote beside its own price, so a plain "bid" or "ask" comes last.
    private static readonly Column Bid =
        new("bid", $"{Theoretical("bid")} bid bid_price bid_px", ColumnKind.Number) { Required = true };

    private static readonly Column Ask = new(
        "ask",
        $"{Theoretical("ask")} {Theoretical("offer")} ask ask_price ask_px offer offer_price",
        ColumnKind.Number)
    { Required = true };

    private static readonly Column Trade = new("trade_id");
    private static readonly Column Source = new("source", "provider");

    /// <summary>In the file's order. A row with a trade id prices that trade alone.</summary>
    /// <exception cref="UserFileException">The file cannot be used, or holds no prices or too many.</exception>
    public static IReadOnlyList<ProviderPrice> Read(UserFile file, int most)
    {
        using var table = new UserTable(file, [Bid, Ask, Trade, Source, .. SeriesColumns.All]);
        SeriesColumns? series = null;
        OrderedDictionary<(TradeId?, OptionSeries?), ProviderPrice> prices = [];
        while (table.Read())
        {
            var price = new ProviderPrice(
                table[Bid].Price() ?? throw table[Bid].Missing(),
                table[Ask].Price() ?? throw table[Ask].Missing(),
                table[Source].Text());
            price = table[Trade].Text() is not { } text
                ? price with
                {
                    Series = (series ??= SeriesIn(table)).Read()
                        ?? throw table[SeriesColumns.Symbol].Fault("is not an option such as XYZ270115C00050000"),
                }
                : TradeId.TryParse(text, out var id) ? price with { TradeId = id }
                : throw table[Trade].Fault("is not a trade id such as XYZ-20260302-17");
            var target = (price.TradeId, price.Series);
            prices[target] = price switch
            {
                _ when price.Bid > price.Ask => throw table[Bid].Fault("is above the offer"),
                { Ask.TenThousandths: 0 } => throw table[Ask].Fault("is no offer"),
                _ when prices.GetValueOrDefault(target, price) != price => throw table[Bid].Fault(
                    $"is a second price for {price.TradeId}{price.Series}; give each trade's with its trade_id"),
                _ when prices.Count == most && !prices.ContainsKey(target) =>
                    throw table[Bid].Fault($"is one more than the limit of {most:N0} prices"),
                _ => price,
            };
        }

        return prices.Count > 0 ? [.. prices.Values] : throw new UserFileException($"{file.Name}: it holds no prices");
    }

    // The usual advice names options of the command line, which an upload does not have.
    private static SeriesColumns SeriesIn(UserTable table)
    {
        try
        {
            return new(table);
        }
        catch (UserFileException)
        {
            throw table.Fault(
                SeriesColumns.Symbol.Name,
                "not among the headers, nor are all of root, expiration, strike and call_put, "
                    + "and the row has no trade_id");
        }
    }

    private static string Theoretical(string side) => string.Join(
        ' ',
        from word in (string[])["theoretical", "theo", "tp", "theoretical_price"]
        select $"{word}_{side} {word}_{side}_price {word}_{side}_px {side}_{word}");
}
