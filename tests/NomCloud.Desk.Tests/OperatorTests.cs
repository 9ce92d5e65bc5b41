using Microsoft.Playwright;
using NomCloud.Contracts;
using NomCloud.Desk.Tests.Support;
using NomCloud.Testing;
using static Microsoft.Playwright.Assertions;

namespace NomCloud.Desk.Tests;

[Collection<OneExchange>]
public sealed class OperatorTests(SharedExchange shared)
{
    [Fact]
    public async Task An_operator_manages_partners_keys_officials_and_webhooks()
    {
        var api = shared.Exchange.Operator;
        await using var user = await shared.OpenDeskAsync(api);
        Task PressInRowAsync(string row, string button) =>
            user.Row(row).GetByRole(AriaRole.Button, new() { Name = button }).ClickAsync();
        async Task InRowAsync(string row, string verb)
        {
            await PressInRowAsync(row, $"{verb}…");
            await user.PressAsync(verb);
        }

        await user.FollowAsync("Partners");
        await user.PressAsync("Add partner…");
        await user.Field("Name").FillAsync("MERC");
        await user.PressAsync("Save partner");
        await PressInRowAsync("MERC", "Say hello");
        await Expect(user.Row("MERC")).ToContainTextAsync("Never10Has not saidNot set");
        await user.AuditAsync("partners", "MERC");
        await user.PressAsync("Add partner…");
        await user.Field("Name").FillAsync("MERC");
        await user.PressAsync("Save partner");
        await user.SeesAsync("MERC is a partner already.");
        await user.PressAsync("Close");
        await PressInRowAsync("MERC", "Access…");
        await user.PressAsync("Make URL");
        Assert.Contains("/partner-merc?", await user.Field("URL to hand over").InputValueAsync());
        await user.PressAsync("Close");
        await InRowAsync("MERC", "Remove");
        await Expect(user.Row("MERC")).ToHaveCountAsync(0);

        await user.FollowAsync("Keys");
        await user.PressAsync("Issue key…");
        await user.Field("Name").FillAsync("<b>FIRM");
        await user.PressAsync("Issue key");
        var firm = api.As(await user.Field("New key").InputValueAsync());
        Assert.Equal("<b>FIRM", (await firm.GetAsync<Identity>("/me")).Name);
        await user.AuditAsync("keys", "It cannot be shown again.");
        await user.PressAsync("Close");
        await InRowAsync("<b>FIRM", "Revoke");
        await Expect(user.Row("<b>FIRM")).ToContainTextAsync("Revoked");

        await user.FollowAsync("Officials");
        await user.PressAsync("Designate Official…");
        await user.Field("Name").FillAsync("Night Official");
        await user.Page.GetByLabel("Exchange officer").SelectOptionAsync("yes");
        await user.PressAsync("Save Official");
        await Expect(user.Row("Night Official")).ToContainTextAsync("Official, Exchange officer");
        await InRowAsync("Night Official", "Remove");
        await Expect(user.Row("Night Official")).ToHaveCountAsync(0);

        // This inbox gets no notice, so nothing calls the address.
        await user.FollowAsync("Webhooks");
        await user.PressAsync("Add webhook…");
        await user.Field("Party").FillAsync("QUIET");
        await user.Field("URL").FillAsync($"{api.Connection.Api}/health");
        await user.PressAsync("Save webhook");
        Assert.StartsWith("whsec_", await user.Field("Signing secret").InputValueAsync());
        await user.PressAsync("Close");
        await user.AuditAsync("webhooks", "No failures");
        await InRowAsync("QUIET", "Remove");
        await user.SeesAsync("No notices are sent on.");
    }

    [Fact]
    public async Task An_official_records_another_exchanges_ruling_and_the_participant_appeals_it()
    {
        shared.Exchange.Log.Expect("Deadline near");
        var day = await shared.NewDayAsync();
        var series = await day.ListAsync(new Fill());
        var routed = await day.SendAsync(
            new
            {
                type = "order",
                id = "B",
                series,
                participant = day.BuyerName,
                capacity = "customer",
                side = "buy",
                quantity = 10,
                price = 3,
                routable = true,
            });
        var routeId = routed.Single(each => each.GetProperty("type").ValueEquals("routed")).GetProperty("routeId");
        await day.SendAsync(new { type = "routeFill", routeId, price = 3, quantity = 10, awayTradeId = "C1" });
        var id = (await day.StoredAsync(new TradeId(day.Underlying, day.Day, 1))).TradeId;
        await using var official = await shared.OpenDeskAsync(day.Official);
        await using var buyer = await shared.OpenDeskAsync(day.Buyer);

        await official.OpenAsync($"trades/{id}");
        await official.PressAsync("Record CBOE’s answer…");
        await official.Page.GetByRole(AriaRole.Dialog).GetByRole(AriaRole.Combobox).SelectOptionAsync("adjusted");
        await official.Field("New price").FillAsync("2.80");
        await official.Field("Note").FillAsync("By telephone.");
        await official.PressAsync("Record answer");
        await buyer.OpenAsync($"trades/{id}");
        await buyer.PressAsync("Appeal");
        await buyer.SeesAsync("CBOE executed the trade and hears the appeal.");
        await buyer.Field("Grounds").FillAsync("It is still too high.");
        await buyer.PressAsync("Lodge appeal");

        await buyer.AuditAsync("linkage-appeal", "The executing exchange");
        var trade = await day.UntilAsync(id, view => view.Pending is [{ WaitingFor: WaitingFor.ExecutingExchange }]);
        Assert.Equal(2.80m, trade.Price.Dollars);
        await day.Official.PostAsync(
            "/linkage/rulings", new AwayRulingRequest(id, "Upheld.", trade.Price) { Final = true });
        await day.UntilAsync(id, view => view.Final);
    }
}
