using System.Text;
using NomCloud.Testing;

namespace NomCloud.Functions.Tests.Clearing;

public sealed class ClearingTests(SharedExchange shared) : IClassFixture<SharedExchange>
{
    [Fact]
    public async Task The_days_file_has_a_line_for_each_adjustment_and_bust_and_runs_no_formula()
    {
        var day = await shared.NewDayAsync();
        var series = await day.ListAsync(new Fill());
        await day.SendAsync(
            new
            {
                type = "order",
                id = "=1+1",
                series,
                participant = "@FIRM",
                capacity = "customer",
                side = "buy",
                quantity = 10,
                price = 2.05,
                clearingFirm = "00123",
                clearingAccount = "ABC",
            });
        var ids = await day.TradesAsync(2, series: series);
        var standing = await day.TradeAsync(new Fill(2.45m));
        await day.RuledAsync(await day.Seller.FileAsync([.. ids, standing.TradeId]));

        using var answer = await day.Exchange.Operator.SendAsync(
            HttpMethod.Get, $"/clearing/corrections.csv?date={day.Day:yyyy-MM-dd}");

        var lines = (await answer.Content.ReadAsStringAsync())
            .Split("\r\n", StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split(','));
        Assert.Equal(
            [
                "trade_id revision action previous_price price buyer",
                $"{ids[0]} 1 bust 2.05  '@FIRM",
                $"{ids[1]} 1 adjust 2.05 2.35 {day.BuyerName}",
            ],
            lines.Select(cells => string.Join(' ', cells[0], cells[1], cells[2], cells[9], cells[10], cells[11])));
        Assert.Equal("'=1+1", lines.ElementAt(1)[12]);
        Assert.Equal(
            ["00123", "ABC"], lines.ElementAt(1).Where((_, column) => lines.First()[column].StartsWith(
                "buyer_clearing", StringComparison.Ordinal)));
        var buyer = (await day.ReadAsync(ids[0])).Buyer!;
        Assert.Equal(("00123", "ABC"), (buyer.ClearingFirm, buyer.ClearingAccount));
    }

    [Fact]
    public async Task A_charge_is_passed_through_once_however_often_it_is_sent()
    {
        var day = await shared.NewDayAsync();
        for (var attempt = 0; attempt < 2; attempt++)
        {
            using var request = day.Official.Request(
                HttpMethod.Post, "/charges", new { party = day.BuyerName, amount = 250, exchange = "BX" });
            request.Headers.Add("Idempotency-Key", "invoice-7");
            (await day.Official.SendAsync(request)).EnsureSuccessStatusCode();
        }

        Assert.Equal(250m, Assert.Single((await day.Buyer.GetAsync<LogPage<Charge>>("/charges")).Items).Amount.Dollars);
        Assert.Equal(
            "You are charged $250.00, passed through from BX.", Assert.Single(await day.Buyer.NoticesAsync()).Message);
    }

    [Fact]
    public async Task A_filing_can_be_a_spreadsheets_export()
    {
        var day = await shared.NewDayAsync();
        var ids = await day.TradesAsync(2);
        var text = $"Fills to review\r\n\r\nPrice;Trade ID\r\n2,05;{ids[0]}\r\n2,05;{ids[1]}\r\n";

        using var file = new ByteArrayContent([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)]);
        var filing = await day.RuledAsync(await day.Seller.PostAsync<CaseView>("/filings/upload?kind=obvious", file));

        Assert.Equal(new Tally(Trades: 2, Adjusted: 2), filing.Tally);
        Assert.Contains(
            "line 3", (await day.Seller.RefusalAsync("/filings/upload", $"trade_id\n{ids[0]}\noops\n")).Detail);
    }
}
