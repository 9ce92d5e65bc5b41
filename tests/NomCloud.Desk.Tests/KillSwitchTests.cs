using System.Net;
using Microsoft.Playwright;
using NomCloud.Contracts;
using NomCloud.Desk.Tests.Support;
using NomCloud.Local;
using NomCloud.Testing;
using static Microsoft.Playwright.Assertions;

namespace NomCloud.Desk.Tests;

[Collection<OneExchange>]
public sealed class KillSwitchTests(SharedExchange shared)
{
    private const string Banner = "The kill switch is on.";

    private static int orders;

    [Fact]
    public async Task A_participant_cancels_everything_and_stays_blocked_until_staff_allow_reentry()
    {
        var day = await shared.NewDayAsync();
        var series = await day.ListAsync(new Fill());
        Assert.Equal("accepted", await BidAsync(day.Buyer, series, 2.60m));
        Assert.Equal("accepted", await BidAsync(day.Seller, series, 2.55m));
        await using var buyer = await shared.OpenDeskAsync(day.Buyer);
        await using var official = await shared.OpenDeskAsync(day.Official);

        await buyer.FollowAsync("Kill switch");
        await buyer.SeesAsync("Not blocked");
        await buyer.PressAsync("Use kill switch…");
        await buyer.AuditBothThemesAsync("kill-switch-dialog", $"Every order and quote of {day.BuyerName}");
        await buyer.PressAsync("Close");
        Assert.Equal(2.60m, await BestBidAsync(day));

        await buyer.PressAsync("Use kill switch…");
        await buyer.PressAsync($"Cancel all and block {day.BuyerName}");
        await buyer.AuditBothThemesAsync("kill-switch", "ask the exchange’s staff to allow re-entry");
        Assert.Equal("rejected", await BidAsync(day.Buyer, series, 2.65m));
        Assert.Equal(2.55m, await BestBidAsync(day));
        await buyer.FollowAsync("Trades");
        await buyer.AuditBothThemesAsync("kill-switch-banner", Banner);

        await official.FollowAsync("Market");
        await official.AuditBothThemesAsync("kill-switch-market", $"{day.BuyerName}Blocked");
        await AllowReentryAsync(official, day.BuyerName);
        await Expect(buyer.Main).Not.ToContainTextAsync(Banner);
        Assert.Equal(2.55m, await BestBidAsync(day));
        Assert.Equal("accepted", await BidAsync(day.Buyer, series, 2.65m));
    }

    [Fact]
    public async Task Staff_block_a_participant_on_every_engine_and_are_told_of_one_that_was_not_reached()
    {
        Chromium.Require();
        await using var exchange =
            await TestExchange.StartAsync(options => options with { Engines = ["east", "west"] });
        await using var firm = await shared.OpenDeskAsync(await exchange.ParticipantAsync("FIRM"));
        await using var official = await shared.OpenDeskAsync(exchange.Official);
        var east = exchange.Platform.Engines[0];
        await east.StopAsync();

        await official.FollowAsync("Market");
        await official.PressAsync("Use kill switch…");
        await official.Field("Participant").FillAsync("FIRM");
        await official.Page.Keyboard.PressAsync("Enter");
        await Expect(official.Button("Cancel all and block FIRM")).ToBeFocusedAsync();
        await official.Page.Keyboard.PressAsync("Enter");
        await official.SeesAsync("Known to be blocked only on west");
        await official.AuditBothThemesAsync(
            "kill-switch-failed", "Engine east is not answering. FIRM may still be trading.");
        await firm.FollowAsync("Kill switch");
        await firm.SeesAsync("eastUnknownEngine east is not answering.westBlocked");

        await east.StartAsync();
        await official.PressAsync("Cancel all and block FIRM");
        await firm.SeesAsync("eastBlocked");
        await official.SeesAsync("FIRMBlocked");

        await AllowReentryAsync(official, "FIRM");
        await firm.SeesAsync("eastNot blockedwestNot blocked");
    }

    [Fact]
    public async Task Staff_are_warned_of_a_name_that_has_not_traded_today()
    {
        var day = await shared.NewDayAsync();
        await day.TradeAsync();
        await using var official = await shared.OpenDeskAsync(day.Official);
        await official.FollowAsync("Market");
        await official.PressAsync("Use kill switch…");

        await official.Field("Participant").FillAsync(day.SellerName.ToLowerInvariant());
        await official.AuditBothThemesAsync("kill-switch-misspelt", "Check the spelling.");
        var answer = await official.Page.RunAndWaitForResponseAsync(
            () => official.Field("Participant").FillAsync(day.SellerName), $"**/trades?participant={day.SellerName}*");
        await answer.FinishedAsync();

        await official.AuditAsync("kill-switch-staff", $"Cancel all and block {day.SellerName}");
        await Expect(official.Main).Not.ToContainTextAsync("Check the spelling.");
    }

    [Fact]
    public async Task A_participant_cannot_block_another_see_its_block_or_lift_its_own()
    {
        var day = await shared.NewDayAsync();
        var series = await day.ListAsync(new Fill());
        var reentries = $"/desk/engines/{shared.Exchange.Platform.Engines[0].Name}/reentries";
        await day.Buyer.PostAsync("/desk/kill-switch", new { participant = day.BuyerName });

        var another = await day.Buyer.RefusalAsync("/desk/kill-switch", new { participant = day.SellerName });
        var own = await day.Buyer.RefusalAsync(reentries, new { participant = day.BuyerName });
        var seen = await day.Seller.GetAsync("/desk/lockouts");

        Assert.Equal((HttpStatusCode.Forbidden, HttpStatusCode.Forbidden), (another.Status, own.Status));
        Assert.Empty(seen.GetProperty("items")[0].GetProperty("answer").EnumerateArray());
        Assert.Equal("accepted", await BidAsync(day.Seller, series, 2.55m));
        Assert.Equal("rejected", await BidAsync(day.Buyer, series, 2.55m));
        await day.Official.PostAsync(reentries, new { participant = day.BuyerName });
    }

    private static async Task AllowReentryAsync(DeskUser staff, string participant)
    {
        await staff.Row(participant).GetByRole(AriaRole.Button, new() { Name = "Allow re-entry…" }).ClickAsync();
        await staff.SeesAsync($"{participant} will be able to enter orders and quotes");
        await staff.PressAsync("Allow re-entry");
        await Expect(staff.Row(participant)).ToHaveCountAsync(0);
    }

    private static async Task<string?> BidAsync(PlatformClient firm, OptionSeries series, decimal price)
    {
        var id = $"B{Interlocked.Increment(ref orders)}";
        var events = await firm.SendCommandsAsync(
            new { type = "order", id, series, capacity = "brokerDealer", side = "buy", quantity = 10, price });
        return events[0].GetProperty("type").GetString();
    }

    private static async Task<decimal> BestBidAsync(Scenario day)
    {
        var engine = day.Exchange.Platform.Engines[0].Name;
        var series = await day.Official.GetAsync($"/desk/engines/{engine}/classes/{day.Underlying}");
        return series.GetProperty("items")[0].GetProperty("bid").GetDecimal();
    }
}
