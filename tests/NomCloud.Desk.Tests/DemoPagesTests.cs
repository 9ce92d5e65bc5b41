using Microsoft.Playwright;
using NomCloud.Cli.Demo;
using NomCloud.Cli.Demo.Serve;
using NomCloud.Desk.Tests.Support;
using NomCloud.Testing;
using static Microsoft.Playwright.Assertions;

namespace NomCloud.Desk.Tests;

/// <summary>Visits every page over what <c>nomcloud demo --serve</c> leaves behind.</summary>
public sealed class DemoPagesTests(Chromium chromium)
{
    [Fact]
    public async Task Every_page_shows_the_demos_morning_with_no_accessibility_violation()
    {
        Chromium.Require();
        await using var exchange = await TestExchange.StartAsync();

        // The demo leaves appeals some minutes from escalation, and a slow machine takes that long.
        exchange.Log.Expect("Dead letter", "is escalated");
        using var demo = await DemoExchange.StartAsync(exchange.Platform, default);
        await using var partners = await DeskDemo.StartPartnersAsync(exchange.Platform, exchange.Folder, default);
        await DeskDemo.PrepareAsync(demo, partners);

        await using var official = await DeskUser.StartAsync(chromium, exchange.Official);
        await CheckCasesAsync(official);
        await CheckMarketAsync(official);
        using (var done = new CancellationTokenSource())
        {
            var accepting = SuspectedEvent.KeepAcceptingAsync(partners, done.Token);
            await SettleEventAsync(official);
            await done.CancelAsync();
            await Assert.ThrowsAnyAsync<OperationCanceledException>(() => accepting);
        }

        await using var trader = await DeskUser.StartAsync(chromium, demo["FUND"]);
        await trader.AuditAsync("trades", "Likely error");
        await trader.Row("Likely error").GetByRole(AriaRole.Link).First.ClickAsync();
        await trader.AuditAsync("trade-party", "Nothing has been filed.");
        await trader.FollowAsync("Cases");
        await trader.AuditAsync("cases-party", "Your answer");

        await trader.PressAsync("Sign out");
        await trader.FollowAsync("list of Officials");
        await trader.AuditAsync("officials", "Duty Official");
        await trader.FollowAsync("Settings");
        await trader.AuditAsync("settings", "Valid Width NBBO");

        await official.FollowAsync("Queue");
        await official.SeesAsync("An Official’s price");
        await official.Page.Context.SetOfflineAsync(true);
        await official.AuditAsync("offline", "What you see may be out of date.");
    }

    private static async Task CheckCasesAsync(DeskUser official)
    {
        await official.AuditAsync("queue", "The underlying market’s notice");
        await official.Row("The market went wide").GetByRole(AriaRole.Link).ClickAsync();
        await official.Page.Locator(".pricing input").FillAsync("2.65");
        await official.SeesAsync("Adjusted to 2.50: 1 trade");
        await official.AuditBothThemesAsync("case", "2.65 Theoretical");

        await official.FollowAsync("Queue");
        await official.Row("Our hedger").GetByRole(AriaRole.Link).ClickAsync();
        await official.Page.Locator(".pricing input").Nth(0).FillAsync("1.60");
        await official.Page.Locator(".pricing input").Nth(1).FillAsync("2.10");
        await official.AuditAsync("case-several", "Stands: 6 trades");

        await official.FollowAsync("Cases");
        await official.AuditAsync("cases", "1 untimely");
        await official.FollowAsync("Erroneous quote");
        await official.AuditAsync("case-underlying", "Sampled under §6(h)");
        await official.FollowAsync("BOLT-");
        await official.AuditAsync("trade", "Review on own motion");
        await official.PressAsync("Review on own motion…");
        await official.AuditAsync("own-motion", "Review on your own motion");
        await official.OpenAsync("cases/F-0");
        await official.AuditAsync("case-missing", "There is no case 'F-0'.");
    }

    private static async Task SettleEventAsync(DeskUser official)
    {
        await official.FollowAsync("Events");
        await official.AuditAsync("events", "Suspected");
        await official.FollowAsync("E-2026");
        await Expect(official.Row("PHLX")).ToContainTextAsync("Accepted");
        await official.AuditAsync("event", "3 of 3 have reported");

        // 120,000, 64,000 and 96,000 of the 500,000 contracts that make 100%, and 2,000 more here in a wide market.
        await Expect(official.Page.GetByRole(AriaRole.Img, new() { Name = "NOM 24.4%, BX 12.8%, PHLX 19.2%" }))
            .ToBeVisibleAsync();
        await official.PressAsync("Accept proposal 1");
        await official.AuditAsync("event-ruling", "Price 4 trades");
        await official.FollowAsync("Price 4 trades");
        await official.Page.Locator(".pricing input").First.FillAsync("2.90");
        await official.AuditAsync("event-pricing", "Adjusted to 3.275: 4 trades");
        await official.PressAsync("Confirm price");
        await official.SeesAsync("64 adjusted");
        await official.FollowAsync("Open the event");
        await official.AuditAsync("event-ruled", "Significant, ruled on");
    }

    private static async Task CheckMarketAsync(DeskUser official)
    {
        await official.Page.Keyboard.TypeAsync("gm");
        await official.Button("LATE").ClickAsync();
        await official.SeesAsync("150 to buy");
        await official.AuditAsync("market", "The Market for the Underlying Security has not opened");
        await Expect(official.Row("HALO").First).ToContainTextAsync("Halted");
        await official.PressAsync("Re-enter…");
        await official.PressAsync("Set re-entry indicator");
        await official.SeesAsync("No Market Maker is locked out.");

        await official.FollowAsync("Dead letters");
        await official.PressAsync("Retry");
        await official.AuditAsync("dead-letters", "The message is still unusable.");
        await official.FollowAsync("Notices");
        await official.PressAsync("Keyboard shortcuts");
        await official.AuditAsync("notices-staff", "Appeal fee");
        await official.PressAsync("Close");
    }
}
