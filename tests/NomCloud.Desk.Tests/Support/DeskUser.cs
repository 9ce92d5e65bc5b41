using System.Collections.Concurrent;
using Deque.AxeCore.Commons;
using Microsoft.Playwright;
using NomCloud.Local;
using static Microsoft.Playwright.Assertions;

namespace NomCloud.Desk.Tests.Support;

/// <summary>One person at the desk, in a browser profile of their own that is set to Tokyo time.</summary>
internal sealed class DeskUser : IAsyncDisposable
{
    public const int TimeoutMs = 90_000;

    private readonly ConcurrentQueue<string> faults = [];
    private readonly string address;

    private DeskUser(IPage page, string address)
    {
        (Page, this.address) = (page, address);
        page.PageError += (_, error) => faults.Enqueue(error);

        // The browser also logs each refusal by the server, and those the page shows.
        page.Console += (_, message) =>
            Note(message.Type == "error" && !message.Text.StartsWith("Failed to load", StringComparison.Ordinal),
                message.Text);
        page.Request += (_, request) =>
        {
            Note(new Uri(request.Url).Authority != new Uri(address).Authority, $"It asked for {request.Url}");
            Note(request.Url.Contains("nom_", StringComparison.Ordinal), "A key was in an address.");
        };
    }

    public IPage Page { get; }

    public ILocator Main => Page.GetByRole(AriaRole.Main);

    private static string? Screenshots => Environment.GetEnvironmentVariable("NOMCLOUD_SCREENSHOTS");

    /// <summary>Opens the desk, and signs in if the client has a key.</summary>
    public static async Task<DeskUser> StartAsync(Chromium chromium, PlatformClient holder)
    {
        var width = Screenshots is { Length: > 0 } ? 1280 : 1440;
        var context = await (await chromium.BrowserAsync()).NewContextAsync(
            new() { TimezoneId = "Asia/Tokyo", ViewportSize = new() { Width = width, Height = 900 } });
        context.SetDefaultTimeout(TimeoutMs);
        var user = new DeskUser(await context.NewPageAsync(), holder.Connection.Console);
        await user.Page.GotoAsync(user.address);
        if (holder.Key is { } key)
        {
            await user.SignInAsync(key);
            await Expect(user.Button("Sign out")).ToBeVisibleAsync();
        }

        return user;
    }

    public async Task SignInAsync(string key)
    {
        await Field("Key").FillAsync(key);
        await PressAsync("Sign in");
    }

    public Task OpenAsync(string place) => Page.GotoAsync($"{address}#/{place}");

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Field(string label) => Page.GetByLabel(label, new() { Exact = true });

    public ILocator Row(string text) => Main.GetByRole(AriaRole.Row).Filter(new() { HasText = text });

    public Task PressAsync(string button) => Button(button).ClickAsync();

    public Task FollowAsync(string link) => Page.GetByRole(AriaRole.Link, new() { Name = link }).First.ClickAsync();

    public Task SeesAsync(string text) => Expect(Main).ToContainTextAsync(text);

    /// <summary>
    /// Once the page shows the text, requires that axe finds nothing and that the browser has reported no fault.
    /// With NOMCLOUD_SCREENSHOTS set to a folder, it also leaves a picture there in each theme.
    /// </summary>
    public async Task AuditAsync(string name, string text)
    {
        await SeesAsync(text);
        await Expect(Page.Locator(".loading")).ToHaveCountAsync(0);
        if (Screenshots is { Length: > 0 } folder)
        {
            await PictureAsync(Path.Combine(folder, name));
        }

        var violations = await AccessibilityViolationsAsync();
        Assert.True(
            faults.Concat(violations).ToList() is var found && found.Count == 0, $"{name}: {string.Join('\n', found)}");
    }

    public async Task AuditBothThemesAsync(string name, string text)
    {
        await AuditAsync(name, text);
        await Page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await AuditAsync($"{name}-dark", text);
        await Page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Light });
    }

    public ValueTask DisposeAsync() => Page.Context.DisposeAsync();

    // axe's own Playwright package opens another window for each audit, to join frames, which the desk does not have.
    private async Task<string[]> AccessibilityViolationsAsync()
    {
        if (await Page.EvaluateAsync<bool>("!window.axe"))
        {
            await Page.EvaluateAsync(new BundledAxeScriptProvider().GetScript());
        }

        return await Page.EvaluateAsync<string[]>("""
            axe.run({ resultTypes: ["violations"] })
              .then(found => found.violations.flatMap(rule => rule.nodes.map(node => `${rule.id}: ${node.html}`)))
            """);
    }

    private async Task PictureAsync(string path)
    {
        if (await Page.EvaluateAsync<bool>("matchMedia('(prefers-color-scheme: light)').matches"))
        {
            await Page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
            await Page.ScreenshotAsync(new() { Path = $"{path}-dark.png", FullPage = true });
            await Page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Light });
            await Page.ScreenshotAsync(new() { Path = $"{path}.png", FullPage = true });
        }
    }

    private void Note(bool isFault, string fault)
    {
        if (isFault)
        {
            faults.Enqueue(fault);
        }
    }
}
