using Microsoft.Playwright;
using NomCloud.Desk.Tests.Support;
using NomCloud.Testing;
using static Microsoft.Playwright.Assertions;

namespace NomCloud.Desk.Tests;

[Collection<OneExchange>]
public sealed class PartyTests(SharedExchange shared)
{
    [Fact]
    public async Task Likely_errors_are_flagged_and_can_be_filed_by_range_or_from_an_export()
    {
        var day = await shared.NewDayAsync();
        var (bad, fair) = (await day.TradesAsync(2), await day.TradeAsync(new Fill(2.60m)));
        await using var seller = await shared.OpenDeskAsync(day.Seller);

        await Expect(seller.Row($"{bad[0]}")).ToContainTextAsync("Likely errorwould adjust to 2.35");
        await Expect(seller.Row($"{fair.TradeId}")).ToContainTextAsync("10:00:");
        await seller.PressAsync("Flagged");
        await Expect(seller.Row(day.Underlying)).ToHaveCountAsync(2);
        var export = await seller.Page.RunAndWaitForDownloadAsync(() => seller.PressAsync("Export CSV"));
        await day.Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(11));
        await Expect(seller.Row($"{bad[0]}").Locator(".countdown.warn")).ToBeVisibleAsync();

        await seller.FollowAsync("File");
        await seller.PressAsync("Range");
        await seller.Field("Root").FillAsync(day.Underlying);
        await seller.Field("From (ET)").FillAsync("9:59");
        await seller.Field("Highest price").FillAsync("2.10");
        await seller.AuditAsync("filing-range", "Adjusted to 2.35: 2 trades");

        await seller.PressAsync("Upload");
        await seller.Field("File of trade ids").SetInputFilesAsync(
            new FilePayload { Name = "a.csv", MimeType = "text/csv", Buffer = "trade_id\nnonsense"u8.ToArray() });
        await seller.AuditAsync("filing-bad-upload", "line 2");
        await seller.Field("File of trade ids").SetInputFilesAsync(await export.PathAsync());
        await seller.SeesAsync("Stands: 1 trade");
        await seller.PressAsync("File");
        await seller.AuditAsync("case-party", "2 adjusted, 1 stands");
    }

    [Fact]
    public async Task A_proposal_takes_effect_when_the_other_party_agrees()
    {
        var day = await shared.NewDayAsync();
        var id = (await day.TradeAsync(new Fill(2.60m))).TradeId;
        await using var seller = await shared.OpenDeskAsync(day.Seller);
        await using var buyer = await shared.OpenDeskAsync(day.Buyer);

        await seller.FollowAsync($"{id}");
        await seller.PressAsync("Propose agreement…");
        await seller.Field("New price").FillAsync("2,70");
        await seller.PressAsync("Send proposal");
        await seller.AuditAsync("agreement-dialog", "“2,70” is not a price");
        await seller.Field("New price").FillAsync("2.70");
        await seller.PressAsync("Send proposal");
        await buyer.FollowAsync("Cases");
        await buyer.FollowAsync("Mutual agreement");
        await buyer.SeesAsync("Your answer");
        await buyer.AuditAsync("agreement", "The other party proposes to adjust the trade to 2.70");
        await buyer.PressAsync("Agree");

        await seller.SeesAsync("Adjusted to 2.70");
        Assert.DoesNotContain(day.SellerName, await buyer.Page.ContentAsync());
    }

    [Fact]
    public async Task A_filing_whose_answer_was_lost_is_not_filed_twice_when_sent_again()
    {
        var day = await shared.NewDayAsync();
        var id = (await day.TradeAsync()).TradeId;
        await using var seller = await shared.OpenDeskAsync(day.Seller);
        await seller.Page.RouteAsync("**/filings", async route =>
        {
            await route.FetchAsync();
            await route.AbortAsync();
        }, new() { Times = 1 });

        await seller.FollowAsync("File");
        await seller.Field("Trade ids").FillAsync($"{id}");
        await seller.PressAsync("File");
        await seller.SeesAsync("The exchange is not answering.");
        await seller.PressAsync("File");
        await seller.SeesAsync("1 adjusted");

        Assert.Single((await day.Seller.GetAsync<Page<CaseView>>("/cases")).Items);
    }
}
