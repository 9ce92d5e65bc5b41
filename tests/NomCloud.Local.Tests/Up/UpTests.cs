using System.Net;
using NomCloud.Contracts;
using NomCloud.Local.Tests.ExtensionHost;

namespace NomCloud.Local.Tests.Up;

/// <summary><c>nomcloud up</c> as a process, with its own Azurite.</summary>
public sealed class UpTests : IDisposable
{
    private readonly TempFolder folder = new();

    private string ConnectionFile => folder.File(Connection.FileName);

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_kill_loses_nothing_and_killing_Azurite_too_loses_no_trade_or_quote()
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("It sends POSIX signals.");
            return;
        }

        var noon = TestExchange.DefaultStart.AddHours(3);
        await using var first = Up();
        var before = await ReadyAsync(first);
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(ConnectionFile));

        await using var intruder = Up();
        Assert.Equal(2, await intruder.ExitCodeAsync());
        Assert.Contains("is already in use by a running NomCloud", intruder.Output);
        Assert.Equal(before.Connection.Api, Connection.Read(folder.Path).Api);

        await before.MoveClockAsync(noon);
        var participant = await before.IssueKeyAsync(Role.Participant, "MM1");
        await first.EndAsync("KILL");
        await Eventually.TrueAsync(() => !File.Exists(ConnectionFile));

        await using var second = Up();
        var after = await ReadyAsync(second);
        Assert.Equal(before.Connection.Keys, after.Connection.Keys);
        Assert.Equal("MM1", (await after.As(participant.Key).GetAsync("/me")).GetProperty("name").GetString());
        var refusal = await Assert.ThrowsAsync<HttpRequestException>(() => after.MoveClockAsync(noon));
        Assert.Equal(HttpStatusCode.Conflict, refusal.StatusCode);

        var trade = await Market.OpenAndTradeAsync(after, "XYZ");
        await Market.StoredAsync(after, trade);
        await second.KillWithChildrenAsync();
        File.Delete(ConnectionFile);

        await using var third = Up();
        var recovered = await ReadyAsync(third);
        await Market.StoredAsync(recovered, trade);
        var filing = await (await recovered.IssueKeyAsync(Role.Participant, "FIRM")).FileAsync(TradeId.Parse(trade));
        await Eventually.ReadAsync(
            () => recovered.Official.GetAsync<CaseView>($"/cases/{filing.Id}"), ruled => ruled.Tally.Stands == 1);

        Assert.Equal(0, await third.EndAsync("TERM"));
        Assert.Contains("Stopped.", third.Output);
        Assert.False(File.Exists(ConnectionFile));
        Assert.False(File.Exists(folder.File("azurite/azurite.pid")));
    }

    [Fact]
    public async Task Without_Node_it_says_what_to_install()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows finds npm through its shell.");

        await using var up = Up(new() { ["PATH"] = folder.Path, ["NOMCLOUD_CACHE"] = folder.File("cache") });

        Assert.Equal(2, await up.ExitCodeAsync());
        Assert.Contains("install Node.js 20 or later", up.Output);
    }

    [Fact]
    public async Task Without_its_functions_it_serves_a_host_that_has_only_the_settings_file()
    {
        using var project = new TempFolder();
        var settings = project.File(CoreToolsSettings.FileName);
        string[] command =
            ["up", "--data", folder.Path, "--port", "0", "--clock", "2026-03-02T10:00", "--without-functions",
                project.Path];
        await File.WriteAllTextAsync(settings, "{}");
        await using var refused = new ChildProgram("nomcloud", command);
        Assert.Equal((2, "{}"), (await refused.ExitCodeAsync(), await File.ReadAllTextAsync(settings)));
        File.Delete(settings);

        await using var up = new ChildProgram("nomcloud", command);
        var platform = await ReadyAsync(up);
        var trade = await Market.OpenAndTradeAsync(platform, "XYZ");
        await Assert.ThrowsAsync<HttpRequestException>(() => platform.GetAsync("/me"));
        await using (await AppInstance.StartAsync(project.Path))
        {
            await Market.StoredAsync(platform, trade);
        }

        Assert.Equal(0, await up.EndAsync("TERM"));
        Assert.False(File.Exists(settings));
    }

    [Fact]
    public async Task Several_engines_are_one_exchange()
    {
        await using var up = new ChildProgram(
            "nomcloud", ["up", "--data", folder.Path, "--port", "0", "--engine", "a", "--engine", "b"]);
        var platform = await ReadyAsync(up);

        await platform.OnEngine("a").SendCommandsAsync(new { type = "killSwitch", participant = "FIRM" });

        using var http = new HttpClient { DefaultRequestHeaders = { Authorization = new("Bearer", platform.Key) } };
        await Eventually.TrueAsync(async () =>
            (await http.GetStringAsync($"{platform.Connection.Engines!["b"]}/overview")).Contains("killSwitch"));
        await up.EndAsync("TERM");
    }

    [Theory]
    [InlineData("--without-functions", "nowhere", "There is no folder 'nowhere'")]
    [InlineData("--set", "NomCloud:ClockOffset=01:00:00", "chooses NomCloud:ClockOffset itself")]
    [InlineData("--clock", "tomorrow", "--clock is 'tomorrow'")]
    [InlineData("--set", "ConfirmRulings", "must be NAME=VALUE")]
    [InlineData("--port", "70000", "The port must be from 0 to")]
    public async Task A_bad_option_is_named(string option, string value, string message)
    {
        await using var up = new ChildProgram("nomcloud", ["up", "--data", folder.Path, option, value]);

        Assert.Equal(2, await up.ExitCodeAsync());
        Assert.Contains(message, up.Output);
    }

    private ChildProgram Up(Dictionary<string, string>? environment = null) =>
        new("nomcloud", ["up", "--data", folder.Path, "--port", "0", "--clock", "2026-03-02T09:00:00"], environment);

    private async Task<PlatformClient> ReadyAsync(ChildProgram up)
    {
        await Eventually.TrueAsync(() => File.Exists(ConnectionFile) || up.HasExited);
        Assert.False(up.HasExited, up.Output);
        return new PlatformClient(Connection.Read(folder.Path));
    }
}
