using System.Text;
using Microsoft.Playwright;
using NomCloud.Desk.Tests.Support;
using NomCloud.Testing;

namespace NomCloud.Desk.Tests;

[Collection<OneExchange>]
public sealed class SuggestedPriceTests(SharedExchange shared)
{
    [Fact]
    public async Task An_official_accepts_every_suggestion_at_once_and_uploads_a_providers_price_for_the_rest()
    {
        var day = await shared.NewDayAsync();
        var trades = await day.AmongNeighboursAsync();
        await using var seller = await shared.OpenDeskAsync(day.Seller);
        await seller.OpenAsync("file");
        await seller.Field("Trade ids").FillAsync(string.Join(' ', trades.Select(trade => trade.TradeId)));
        await seller.PressAsync("Identify a quote");
        await seller.Field("Series of own quote 1").FillAsync($"{trades[0].Series}");
        await seller.Field("Exchange of own quote 1").FillAsync("ISE");
        await seller.AuditAsync("filing-own-quotes", $"{trades[2].TradeId}");
        await seller.SeesAsync("The filer identified the quote of ISE as its own");
        await seller.PressAsync("File");
        await seller.SeesAsync("Filed by the seller.");

        await using var official = await shared.OpenDeskAsync(day.Official);
        await official.OpenAsync(seller.Page.Url.Split("#/")[1]);
        await official.SeesAsync("A straight line between the 2 and 4 calls gives 3.05.");
        await official.PressAsync("Use all 2 suggestions");
        await official.AuditAsync("suggestions", "Adjusted: 2 trades");
        await official.PressAsync("Confirm 2 prices");
        await official.SeesAsync("2 adjusted");

        var csv = $"Symbol,Theo Bid,Theo Offer\n{trades[2].Series},2.00,2.20\nABC270115C00050000,1,2";
        await official.PressAsync("Outside provider");
        await official.Field("Provider").FillAsync("Acme");
        await official.Field("File of prices").SetInputFilesAsync(
            new FilePayload { Name = "acme.csv", MimeType = "text/csv", Buffer = Encoding.UTF8.GetBytes(csv) });
        await official.SeesAsync("acme.csv gives 1 price. Left out");
        await official.AuditAsync("provider", "Adjusted to 1.85: 1 trade");
        await official.PressAsync("Confirm price");

        await official.SeesAsync("3 adjusted");
    }
}
