using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using NomCloud.Engine.Commands;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Settings;
using NomCloud.Engine.Tests.Rig;
using static NomCloud.Engine.Tests.Rig.Lines;

namespace NomCloud.Engine.Tests.Commands;

public sealed class CommandsRouteTests
{
    [Fact]
    public async Task The_engine_stamps_the_time_whatever_a_line_says()
    {
        await using var engine = await EngineUnderTest.OpenAsync();

        var events = await engine.SendAsync("""{"at":"2031-01-01T00:00:00",""" + Sell("F1", "S")[1..]);

        Assert.Equal(engine.Clock.GetUtcNow(), Contracts.EasternTime.Parse(events[0].Text("at")));
    }

    [Fact]
    public async Task A_bad_line_is_answered_in_its_place_and_spoils_no_other()
    {
        await using var engine = await EngineUnderTest.OpenAsync();

        var events = await engine.SendAsync(
            "not json", Sell("F1", "S"), "", $"{{\"type\":\"{new string('x', 300_000)}\"}}", new string('[', 10_000),
            Buy("F2", "B"));

        Assert.Equal(
            ["rejected malformed", "accepted S", "rejected malformed", "rejected malformed", "accepted B",
                "trade XYZ-20260302-1"],
            events.InBrief());
        Assert.Equal(["1", "4", "5"], events.OfType("rejected").Select(line => line.Text("line")));
    }

    [Fact]
    public async Task A_body_with_no_good_line_is_a_problem_that_names_the_first()
    {
        await using var engine = await EngineUnderTest.OpenAsync();

        using var answer = await engine.PostAsync(EngineUnderTest.OperatorKey, "", """{"type":"order"}""");

        Assert.Equal(HttpStatusCode.BadRequest, answer.StatusCode);
        Assert.Equal("application/problem+json", answer.Content.Headers.ContentType?.MediaType);
        var detail = JsonElement.Parse(await answer.Content.ReadAsStringAsync()).Text("detail");
        Assert.StartsWith("No command was taken. Line 2:", detail, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("utf-8", "\uFEFF", "\r\n")]
    [InlineData("utf-8", "", "\r")]
    [InlineData("utf-16", "\uFEFF", "\r\n")]
    [InlineData("utf-16", "", "\n")]
    [InlineData("utf-16BE", "\uFEFF", "\n")]
    public async Task A_file_is_read_however_it_was_saved(string encoding, string mark, string lineEnd)
    {
        await using var engine = await EngineUnderTest.OpenAsync();
        var text = mark + string.Join(lineEnd, Sell("F1", "é"), "oops", Buy("F2", "B"), "");

        using var answer = await engine.CallAsync(
            HttpMethod.Post, "commands", EngineUnderTest.OperatorKey,
            new ByteArrayContent(Encoding.GetEncoding(encoding).GetBytes(text)));

        var events = Parse(await answer.Content.ReadAsStringAsync());
        Assert.Equal(["accepted é", "rejected malformed", "accepted B", "trade XYZ-20260302-1"], events.InBrief());
        Assert.Equal("2", events.OfType("rejected").Single().Text("line"));
    }

    [Fact]
    public async Task A_body_of_many_megabytes_is_answered_whole_and_in_order()
    {
        await using var engine = await EngineUnderTest.OpenAsync();

        var events = await engine.SendAsync(Trades(20_000));

        Assert.Equal(
            Enumerable.Range(1, 20_000).Select(number => $"XYZ-20260302-{number}"),
            events.OfType("trade").Select(trade => trade.Text("tradeId")));
    }

    [Theory]
    [InlineData(CommandsRoute.LargestBody + 1, "413")]
    [InlineData(1_000_000, null)]
    public async Task A_body_that_is_too_large_or_cut_off_does_nothing(int claimedLength, string? status)
    {
        await using var engine = await EngineUnderTest.OpenAsync();
        using (var client = new TcpClient(engine.Host.Address.Host, engine.Host.Address.Port))
        {
            await client.GetStream().WriteAsync(Encoding.UTF8.GetBytes(
                $"POST /commands HTTP/1.1\r\nHost: engine\r\nAuthorization: Bearer {EngineUnderTest.OperatorKey}\r\n"
                + $"Content-Length: {claimedLength}\r\n\r\n{string.Join('\n', Trades(200))}\n"));
            if (status is not null)
            {
                using var answer = new StreamReader(client.GetStream());
                Assert.Contains(status, await answer.ReadLineAsync(), StringComparison.Ordinal);
            }
        }

        await engine.RestartAsync();
        Assert.Contains("trade XYZ-20260302-1", (await engine.SendAsync(Trades(1))).InBrief());
    }

    [Theory]
    [InlineData(EngineSettingNames.Name, "Two Words")]
    [InlineData(EngineSettingNames.Port, "99999")]
    [InlineData(Contracts.SettingNames.Storage, "nonsense")]
    [InlineData(Contracts.SettingNames.SpecialClosures, "tomorrow")]
    public async Task A_bad_setting_is_named(string name, string value)
    {
        await using var engine = new EngineUnderTest { Settings = { [name] = value } };

        var refusal = await Assert.ThrowsAsync<EngineStartException>(engine.StartAsync);

        Assert.StartsWith($"The setting {name} is", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_busy_port_is_named_and_the_folder_is_let_go()
    {
        await using var first = await EngineUnderTest.OpenAsync();
        await using var second =
            new EngineUnderTest { Settings = { [EngineSettingNames.Port] = $"{first.Host.Address.Port}" } };

        var refusal = await Assert.ThrowsAsync<EngineStartException>(second.StartAsync);

        Assert.Contains($"port {first.Host.Address.Port}", refusal.Message, StringComparison.Ordinal);
        second.Settings[EngineSettingNames.Port] = "0";
        await second.StartAsync();
    }
}
