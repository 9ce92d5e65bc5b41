using System.Net;
using System.Net.Sockets;
using NomCloud.Contracts;

namespace NomCloud.Local.Tests;

public sealed class PlatformTests
{
    [Fact]
    public async Task Only_an_operator_moves_the_clock_and_only_forward_and_only_if_it_was_asked_for()
    {
        await using var exchange = await TestExchange.StartAsync();
        var noon = TestExchange.DefaultStart.AddHours(3);
        static async Task<HttpStatusCode> MoveAsync(PlatformClient caller, object body) =>
            (await caller.SendAsync(HttpMethod.Post, "/clock", body)).StatusCode;

        Assert.Equal(HttpStatusCode.Unauthorized, await MoveAsync(exchange.Operator.As(null), new { to = noon }));
        Assert.Equal(HttpStatusCode.Forbidden, await MoveAsync(exchange.Official, new { to = noon }));
        Assert.Equal(
            HttpStatusCode.BadRequest, await MoveAsync(exchange.Operator, new { to = "9999-01-01T00:00:00Z" }));
        Assert.Equal(HttpStatusCode.BadRequest, await MoveAsync(exchange.Operator, "{}"));
        Assert.Equal(HttpStatusCode.OK, await MoveAsync(exchange.Operator, new { to = "2026-03-02T12:00:00" }));
        Assert.Equal(HttpStatusCode.Conflict, await MoveAsync(exchange.Operator, new { to = noon.AddMinutes(-1) }));

        var keys = exchange.Platform.Connection.Keys;
        await exchange.RestartAsync(options => options with { ClockStart = null });

        Assert.InRange(exchange.Now, noon, noon.AddHours(1));
        Assert.Equal(keys, Connection.Read(exchange.Folder).Keys);
        Assert.Equal(HttpStatusCode.NotFound, await MoveAsync(exchange.Operator, new { to = noon.AddDays(1) }));
        Assert.Empty(exchange.Log.Lines);
    }

    [Fact]
    public async Task A_busy_port_is_named_before_the_clock_is_set()
    {
        using var folder = new TempFolder();
        using var occupant = new TcpListener(IPAddress.Loopback, 0);
        occupant.Start();
        var port = ((IPEndPoint)occupant.LocalEndpoint).Port;

        var refusal = await Assert.ThrowsAsync<PlatformException>(
            () => LocalPlatform.StartAsync(new() { DataFolder = folder.Path, Port = port }));

        Assert.StartsWith($"Port {port} is already in use.", refusal.Message);
        Assert.False(File.Exists(folder.File("clock.json")));
    }

    [Theory]
    [InlineData(SettingNames.SpecialClosures, "soon")]
    [InlineData("NomCloud:ConfirmRulings", "perhaps")]
    [InlineData(SettingNames.Storage, "UseDevelopmentStorage=true")]
    public async Task A_bad_setting_is_named(string name, string value)
    {
        var settings = new Dictionary<string, string?> { [name] = value };

        var refusal = await Assert.ThrowsAsync<PlatformException>(
            () => TestExchange.StartAsync(options => options with { Settings = settings }));

        Assert.Contains(name, refusal.Message);
    }
}
