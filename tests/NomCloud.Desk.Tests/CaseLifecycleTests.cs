using Microsoft.Playwright;
using NomCloud.Contracts;
using NomCloud.Desk.Tests.Support;
using NomCloud.Testing;
using static Microsoft.Playwright.Assertions;

namespace NomCloud.Desk.Tests;

[Collection<OneExchange>]
public sealed class CaseLifecycleTests(SharedExchange shared)
{
    private const string Markup = "<img src=x onerror=\"document.title='ran'\"><b id=typed>bold</b> &amp;";

    [Fact]
    public async Task A_case_goes_from_a_filing_through_an_officials_price_to_an_appeal_and_markup_stays_text()
    {
        var day = await shared.NewDayAsync();
        var series = await day.ListAsync(new Fill());
        await day.SendAsync(Scenario.AwayQuote(series, 1.00m, 3.00m));
        var id = (await day.StoredAsync((await day.ExecuteAsync(series, new Fill(1.00m)))[0])).TradeId;
        await using var seller = await shared.OpenDeskAsync(day.Seller);
        await using var official = await shared.OpenDeskAsync(day.Official);
        await using var buyer = await shared.OpenDeskAsync(day.Buyer);

        await seller.Field($"Select {id}").CheckAsync();
        await seller.PressAsync("File 1 selected…");
        await seller.Field("Note").FillAsync(Markup);
        await seller.AuditAsync("filing", "Needs an Official’s price: 1 trade");
        await seller.PressAsync("File");
        await seller.SeesAsync("An Official’s price");
        await ShowsAsTextAsync(seller);

        await ShowsAsTextAsync(official);
        await official.Row(day.SellerName).GetByRole(AriaRole.Link).ClickAsync();
        await PriceByKeyboardAsync(official, day, id);
        await ShowsAsTextAsync(official);

        await buyer.FollowAsync("Notices");
        await buyer.AuditAsync("notices", "Adjusted to 2.25");
        await buyer.PressAsync("Appeal");
        await buyer.Field("Grounds").FillAsync(Markup);
        await buyer.AuditAsync("appeal-dialog", "you pay the appeal fee");
        await buyer.PressAsync("Lodge appeal");
        await buyer.SeesAsync("A panel to be seated");

        await HearAppealAsync(official, day);
        await buyer.AuditAsync("appeal-party", "Adjusted to 1.85, final");
        await seller.SeesAsync("Adjusted to 1.85, final");
        Assert.DoesNotContain(day.SellerName, await buyer.Page.ContentAsync());
        Assert.DoesNotContain(day.BuyerName, await seller.Page.ContentAsync());
        Assert.Equal(1.85m, (await day.ReadAsync(id)).Price.Dollars);
    }

    private static async Task PriceByKeyboardAsync(DeskUser official, Scenario day, TradeId id)
    {
        var chart = official.Page.GetByRole(AriaRole.Img, new() { Name = "Just prior it was 1.00 bid, 3.00 offered" });
        await Expect(chart).ToContainTextAsync("10-second look-back");
        await Expect(official.Button("Confirm price")).ToBeDisabledAsync();
        await official.Page.Keyboard.PressAsync("p");
        await official.Page.Keyboard.TypeAsync("2.40");
        await official.AuditAsync("pricing", "Adjusted to 2.25: 1 trade");
        await Expect(chart).ToContainTextAsync("2.40 Theoretical");

        await official.Page.Keyboard.PressAsync("Enter");
        await Expect(official.Button("Confirm price")).ToBeFocusedAsync();
        Assert.Equal(TradeStatus.UnderReview, (await day.ReadAsync(id)).Status);
        await official.Page.Keyboard.PressAsync("Enter");
        await official.SeesAsync("Ruling 1");
    }

    private static async Task HearAppealAsync(DeskUser official, Scenario day)
    {
        await official.FollowAsync("Queue");
        await official.Row("A panel to be seated").Filter(new() { HasText = day.BuyerName }).GetByRole(AriaRole.Link)
            .ClickAsync();
        foreach (var (seat, firm) in new[] { (1, day.BuyerName), (2, "Second firm"), (3, "Third firm") })
        {
            await official.Field($"Name of member {seat}").FillAsync($"Member {seat}");
            await official.Field($"Firm of member {seat}").FillAsync(firm);
        }

        await official.PressAsync("Seat panel");
        await official.AuditAsync("appeal-seating", "Member 1 has an interest");
        await ShowsAsTextAsync(official);
        await official.Field("Firm of member 1").FillAsync("First firm");
        await official.PressAsync("Seat panel");
        await official.Page.GetByLabel("Decision").SelectOptionAsync("modify");
        await official.Page.GetByLabel("Result").SelectOptionAsync("price");
        await official.Field("Theoretical Price").FillAsync("2.00");
        await official.Field("The panel’s reasons").FillAsync("The neighbouring strikes had fallen too.");
        await official.AuditAsync("appeal-decision", "Adjusted to 1.85: 1 trade");
        await official.PressAsync("Record decision");
    }

    private static async Task ShowsAsTextAsync(DeskUser reader)
    {
        await reader.SeesAsync(Markup);
        await Expect(reader.Main.Locator("img, #typed")).ToHaveCountAsync(0);
    }
}
