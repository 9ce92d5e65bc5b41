using System.Text.Json;
using NomCloud.Contracts;
using NomCloud.Testing;
using static System.Net.HttpStatusCode;

namespace NomCloud.Functions.Tests.Filings;

public sealed class MainPathTests
{
    private const string Series = "XYZ270115C00050000";

    [Fact]
    public async Task The_filings_size_modifier_example_goes_from_order_entry_to_a_final_ruling_across_a_restart()
    {
        await using var exchange = await TestExchange.StartAsync(options => options with { Storage = null });
        var (buyer, seller) = (await exchange.ParticipantAsync("FIRM-B"), await exchange.ParticipantAsync("FIRM-S"));
        await exchange.MoveClockAsync(EasternTime.Parse("2026-03-02T10:00:00"));
        await exchange.Operator.SendCommandsAsync(
            new { type = "class", underlying = "XYZ", validWidth = 0.5, atrAmount = 1 },
            new { type = "series", series = Series },
            new
            {
                type = "awayQuote",
                series = Series,
                exchange = "CBOE",
                bid = 2.50,
                bidSize = 50,
                ask = 3.00,
                askSize = 50,
            },
            new { type = "underlyingOpen", underlying = "XYZ" });
        await buyer.SendCommandsAsync(
            new
            {
                type = "order",
                id = "B",
                series = Series,
                capacity = "brokerDealer",
                side = "buy",
                quantity = 100,
                price = 2.05,
            });
        var events = await seller.SendCommandsAsync(
            new
            {
                type = "order",
                id = "S",
                series = Series,
                capacity = "brokerDealer",
                side = "sell",
                quantity = 100,
                price = 2.05,
                iso = true,
            });
        var id =
            events.Single(each => each.GetProperty("type").GetString() == "trade").GetProperty("tradeId").GetString();

        using var answer = await seller.SendAsync(HttpMethod.Post, "/filings", new { tradeIds = new[] { id } });
        var location = answer.Headers.Location!.ToString();
        await Eventually.ReadAsync(
            () => seller.GetAsync<CaseView>(location), filing => filing.WaitingFor == WaitingFor.AppealWindow);
        await exchange.RestartAsync();
        (buyer, seller) = (exchange.Operator.As(buyer.Key), exchange.Operator.As(seller.Key));
        var ruled = await seller.GetAsync($"/trades/{id}");
        await exchange.AdvanceClockAsync(TimeSpan.FromMinutes(31));
        await Eventually.ReadAsync(() => seller.GetAsync<CaseView>(location), filing => filing.ClosedAt is not null);

        Assert.Equal(Accepted, answer.StatusCode);
        Assert.Equal((2.20m, 2.05m, "adjusted", false), Fields(ruled));
        Assert.Equal((2.20m, 2.05m, "adjusted", true), Fields(await buyer.GetAsync($"/trades/{id}")));
        Assert.Equal($"Trade {id} is adjusted from 2.05 to 2.20.", Assert.Single(await buyer.NoticesAsync()).Message);
        Assert.Equal(
            ["§6(c)(2)(B)", "§6(b)", "§6(c)(1)", "§6(a)(4)", "§6(c)(4)(A)"],
            Assert.Single(Assert.Single(await seller.NoticesAsync()).Rulings).Reasons.Select(
                reason => reason.Paragraph));
    }

    private static (decimal, decimal, string?, bool) Fields(JsonElement trade) => (
        trade.GetProperty("price").GetDecimal(),
        trade.GetProperty("originalPrice").GetDecimal(),
        trade.GetProperty("status").GetString(),
        trade.GetProperty("final").GetBoolean());
}
