using System.Text.Json;

namespace NomCloud.Cli.Tests.Review;

public sealed class EditionAndSuggestionTests : IDisposable
{
    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public void The_default_edition_marks_the_rows_that_the_later_one_would_rule_differently()
    {
        var trades = Desk.Csv(
            "time,series,price,quantity,buyer_capacity,seller_capacity,opened_at,own_quotes",
            "@10:00:00.5,S,3.50,10,customer,marketMaker,,",
            "@10:00:00.5,S,3.50,10,marketMaker,marketMaker,,",
            "@11:00:04.5,S,4.00,10,customer,marketMaker,@11:00:00,",
            "@12:00:00.5,S,3.50,10,marketMaker,marketMaker,,ise");
        var quotes = Desk.Csv(
            "time,series,bid,ask,exchange,participant",
            "@09:59:00.1,S,2.50,2.70,CBOE,",
            "@10:30:00.1,S,1.00,4.00,CBOE,",
            "@11:00:09.1,S,2.50,2.70,CBOE,",
            "@11:59:00.1,S,3.40,3.50,ISE,MM1");

        var marked = Lines(trades, quotes).Select(line => line.TryGetProperty("laterEdition", out var later)
            ? $"{line.GetProperty("outcome")} {line.GetProperty("warnings")[0]} {later.GetProperty("outcome")}"
            : "same");

        Assert.Equal(
            [
                "nullified differsIn2022 adjusted", "same", "stands differsIn2022 needsTheoreticalPrice",
                "needsTheoreticalPrice differsIn2022 adjusted",
            ],
            marked);
        Assert.Contains(
            "(2022), the trade would be adjusted to 2.85 on the buyer's filing.", desk.Output(trades, quotes));
        Assert.Equal(
            ["adjusted 2.85", "adjusted 2.85", "needsTheoreticalPrice -", "adjusted 2.85"],
            desk.Results("outcome adjustedPrice", trades, quotes, "--edition", "2022"));
        Assert.DoesNotContain("differsIn2022", desk.Warnings);
        Assert.Equal("--edition 2019: not one of 2015, 2022", desk.Refusal(trades, quotes, "--edition", "2019"));
    }

    [Fact]
    public void The_reasons_name_only_those_of_an_identified_exchange_who_quoted_the_series()
    {
        var trades = Desk.Csv("time,series,price,quantity,own_quotes", "@10:00:00.5,S,2.60,10,ise;phlx");
        var quotes = Desk.Csv(
            "time,series,bid,ask,exchange,participant",
            "@09:58:00.1,XYZ280121C00050000,3.40,3.50,ISE,MM2",
            "@09:58:00.1,XYZ270115C00049000,3.40,3.50,PHLX,MM3",
            "@09:59:00.1,S,2.50,2.70,CBOE,",
            "@09:59:01.1,S,2.55,2.65,ISE,MM1");

        var reasons = Lines(trades, quotes).Single().GetProperty("reasons").EnumerateArray()
            .Select(reason => reason.GetProperty("text").GetString()!.Split(',')[0]);

        Assert.Equal(
            [
                "The filer identified the quote of ISE/MM1 as its own",
                "The filer identified the quote of PHLX as its own",
            ],
            reasons.Where(text => text.StartsWith("The filer identified", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_trade_that_needs_a_price_gets_one_from_the_strikes_in_force_beside_it_and_its_outcome()
    {
        var trades = Desk.Csv(
            "time,series,price,quantity", "@10:00:00.5,S,1.00,10", "@10:00:00.5,XYZ280121C00050000,1.00,10");
        var quotes = Desk.Csv(
            "time,series,bid,ask",
            "@10:00:01.1,XYZ270115C00049000,9.00,9.10",
            "@09:50:00.1,XYZ270115C00049000,2.95,3.05",
            "@09:40:00.1,XYZ270115C00049000,7.00,7.10",
            "@09:59:59.1,XYZ270115C00051000,1.95,2.05");

        var lines = Lines(trades, quotes);

        Assert.Equal(
            """{"bid":2.45,"ask":2.55,"basis":"A straight line between the 49 and 51 calls gives 2.50.","""
                + "\"filedBy\":\"seller\",\"outcome\":\"adjusted\",\"theoreticalPrice\":2.45,\"adjustedPrice\":2.3}",
            lines[0].GetProperty("suggestedPrice").GetRawText());
        Assert.Equal(JsonValueKind.Null, lines[1].GetProperty("suggestedPrice").ValueKind);
        Assert.StartsWith("No other series", lines[1].GetProperty("noSuggestion").GetString());
        Assert.Contains("2.45,2.55,adjusted,2.30,A straight", desk.Output(trades, quotes, "--format", "csv"));
        Assert.Contains("At a suggested price of 2.45 x 2.55", desk.Output(trades, quotes, "--format", "html"));
    }

    private List<JsonElement> Lines(string trades, string quotes) =>
    [
        .. desk.Output(trades, quotes, "--format", "json").Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => JsonSerializer.Deserialize<JsonElement>(line)),
    ];
}
