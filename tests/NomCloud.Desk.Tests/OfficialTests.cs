using System.Text.RegularExpressions;
using Microsoft.Playwright;
using NomCloud.Contracts;
using NomCloud.Desk.Tests.Support;
using NomCloud.Testing;
using static Microsoft.Playwright.Assertions;

namespace NomCloud.Desk.Tests;

[Collection<OneExchange>]
public sealed class OfficialTests(SharedExchange shared)
{
    [Fact]
    public async Task An_officer_finds_errors_in_a_class_and_reviews_them_page_by_page()
    {
        var day = await shared.NewDayAsync();
        var ids = await day.TradesAsync(101);
        await using var official = await shared.OpenDeskAsync(day.Official);

        await official.OpenAsync($"trades?underlying={day.Underlying}");
        await official.PressAsync("Select likely errors");
        await official.PressAsync("Review 101 selected…");
        await official.SeesAsync("Adjusted to 2.35: 101 trades");
        await official.PressAsync("Open review");
        await official.SeesAsync("101 adjusted");
        await official.SeesAsync($"{ids[99]}");
        await official.Button($"{ids[0]}").PressAsync("j");
        await Expect(official.Page.GetByRole(AriaRole.Link, new() { Name = $"{ids[1]}" })).ToBeVisibleAsync();
        await official.PressAsync("Next");

        await Expect(official.Row(day.Underlying)).ToHaveTextAsync([new Regex($"^{ids[100]}.*Adjusted to 2.35$")]);
    }

    [Fact]
    public async Task An_official_suspects_an_event_and_goes_on_without_a_silent_partner()
    {
        var day = await shared.NewDayAsync();
        await day.TradesAsync(2);
        (await day.Exchange.Operator.SendAsync(HttpMethod.Put, "/partners/ISE", "{}")).EnsureSuccessStatusCode();
        await day.Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(2));
        await using var official = await shared.OpenDeskAsync(day.Official);

        await official.FollowAsync("Events");
        await official.PressAsync("Suspect an event…");
        await official.Field("From (ET)").FillAsync("10:00");
        await official.Field("Through (ET)").FillAsync("10:01");
        await official.PressAsync("Open event");
        await official.SeesAsync("1 of 2 have reported");
        await day.Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(3));
        await Expect(official.Row("ISE")).ToContainTextAsync("Silent");

        await official.PressAsync("Propose terms…");
        await official.PressAsync("Add a reference time");
        await official.PressAsync("Add a criterion");
        await official.Field("Trades of criterion 1").SelectOptionAsync("sell");
        await official.Field("Go on without ISE").CheckAsync();
        await official.Field("Note").FillAsync("No answer by telephone either.");
        await official.AuditAsync("event-proposal", "Trades to nullify");
        await official.PressAsync("Propose and accept");

        await official.AuditAsync("event-not-significant", "The event makes no rulings.");
        await official.SeesAsync("10:00:00 for every classNullifyErroneous sellsGoing on withoutISE");
    }

    [Fact]
    public async Task Rulings_that_the_200_transaction_rule_applies_to_come_to_the_queue_to_be_replaced()
    {
        var day = await shared.NewDayAsync();
        var ids = await day.TradesAsync(200, new Fill { Seller = Capacity.Customer });
        await day.RuledAsync(await day.Seller.FileAsync(ids.Take(2)));
        await day.RuledAsync(await day.Seller.FileAsync(ids.Skip(2)));
        await using var official = await shared.OpenDeskAsync(day.Official);

        await official.Row("2 flagged").GetByRole(AriaRole.Link).ClickAsync();
        await official.AuditAsync("case-flagged", "2 nullified");
        await official.PressAsync("Replace 2 rulings");

        await official.SeesAsync("Superseded by ruling 2");
    }

    [Fact]
    public async Task Where_the_exchange_asks_for_it_an_official_sees_each_ruling_before_confirming_it()
    {
        Chromium.Require();
        var settings = new Dictionary<string, string?> { ["NomCloud:ConfirmRulings"] = "true" };
        await using var exchange = await TestExchange.StartAsync(options => options with { Settings = settings });
        var day = await Scenario.StartAsync(exchange);
        await using var official = await shared.OpenDeskAsync(day.Official);
        await official.AuditAsync("queue-empty", "Nothing needs an Official.");

        var filing = await day.Seller.FileAsync((await day.TradeAsync()).TradeId);
        await official.Page.Keyboard.TypeAsync($"/{filing.Id.ToLowerInvariant()}\n");
        await official.AuditAsync("case-confirmation", "Adjusted to 2.35: 1 trade");
        await official.PressAsync("Confirm 1 ruling");

        await official.SeesAsync("Ruling 1 by Duty Official");
    }
}
