using Microsoft.Playwright;

namespace NomCloud.Desk.Tests.Support;

/// <summary>The machine's own Chromium or Chrome, started once for the run. Nothing is downloaded.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private const string Variable = "NOMCLOUD_BROWSER";

    private static readonly string[] Programs =
        ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

    private readonly Lazy<Task<(IPlaywright Driver, IBrowser Browser)>> started = new(StartAsync);

    /// <summary>Skips the test if there is no browser, unless CI is set.</summary>
    public static void Require()
    {
        const string Missing = $"No Chromium or Chrome was found. Install one, or set {Variable} to its program.";
        if (Find() is null)
        {
            Assert.SkipWhen(Environment.GetEnvironmentVariable("CI") is null or "", Missing);
            Assert.Fail(Missing);
        }
    }

    public async Task<IBrowser> BrowserAsync() => (await started.Value).Browser;

    public async ValueTask DisposeAsync()
    {
        if (started is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
        {
            var (driver, browser) = await started.Value;
            await browser.DisposeAsync();
            driver.Dispose();
        }
    }

    private static async Task<(IPlaywright, IBrowser)> StartAsync()
    {
        Assertions.SetDefaultExpectTimeout(DeskUser.TimeoutMs);
        var driver = await Playwright.CreateAsync();
        return (driver, await driver.Chromium.LaunchAsync(
            new() { ExecutablePath = Find(), Args = ["--disable-gpu", "--disable-quic"] }));
    }

    private static string? Find() =>
        (Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } chosen ? [chosen] : UsualPlaces())
            .FirstOrDefault(File.Exists);

    private static IEnumerable<string> UsualPlaces() =>
    [
        .. from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
           from program in Programs
           select Path.Combine(folder, program),
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        "/Applications/Chromium.app/Contents/MacOS/Chromium",
        .. from root in new[] { "ProgramFiles", "ProgramFiles(x86)", "LocalAppData" }
           select $@"{Environment.GetEnvironmentVariable(root)}\Google\Chrome\Application\chrome.exe",
    ];
}
