using System.Net;
using System.Net.Sockets;
using NomCloud.Contracts;
using NomCloud.Engine.Settings;
using NomCloud.Engine.Tests.Rig;
using NomCloud.Testing;
using static NomCloud.Engine.Tests.Rig.Lines;

namespace NomCloud.Engine.Tests.Access;

public sealed class AccessTests
{
    private static readonly string Halt = Json(new { type = "halt", underlying = "XYZ" });

    [Fact]
    public async Task A_participant_acts_only_as_itself_and_never_learns_the_other_party()
    {
        await using var engine = await EngineUnderTest.OpenWithStorageAsync();
        var key = await engine.IssueAsync(Role.Participant, "F2");
        await engine.SendAsync(Sell("SELLER", "secret"));

        var events = await engine.SendAsAsync(key, Cancel("SELLER", "secret"), Halt, Away(2, 3), Buy("F2", "B"));

        Assert.Equal(
            ["rejected notPermitted secret", "rejected notPermitted", "rejected notPermitted", "accepted B",
                "trade XYZ-20260302-1"],
            events.InBrief());
        Assert.DoesNotMatch("SELLER|secret", events.OfType("trade").Single().GetRawText());
    }

    [Fact]
    public async Task An_Official_may_halt_but_not_trade()
    {
        await using var engine = await EngineUnderTest.OpenWithStorageAsync();
        var key = await engine.IssueAsync(Role.Official, "Ada");

        using var order = await engine.PostAsync(key, Buy("Ada", "B"));

        Assert.Equal(HttpStatusCode.Forbidden, order.StatusCode);
        Assert.Single((await engine.SendAsAsync(key, Halt)).OfType("halted"));
    }

    [Fact]
    public async Task A_new_key_works_at_once_and_a_revoked_or_deleted_one_soon_stops()
    {
        await using var engine = await EngineUnderTest.OpenWithStorageAsync();
        var revoked = await engine.IssueAsync(Role.Participant, "F1");
        var deleted = await engine.IssueAsync(Role.Participant, "F2");
        Assert.Equal(HttpStatusCode.OK, await StatusAsync(engine, revoked));
        Assert.Equal(HttpStatusCode.OK, await StatusAsync(engine, deleted));

        await engine.RevokeAsync(revoked);
        await engine.Keys.DeleteEntityAsync(KeyRow.Partition, ApiKey.Hash(deleted));

        await Eventually.TrueAsync(async () => await StatusAsync(engine, revoked) == HttpStatusCode.Unauthorized);
        await Eventually.TrueAsync(async () => await StatusAsync(engine, deleted) == HttpStatusCode.Unauthorized);
    }

    [Fact]
    public async Task Known_keys_trade_on_while_Storage_is_down_even_after_a_restart()
    {
        await using var engine = await EngineUnderTest.OpenWithStorageAsync();
        var key = await engine.IssueAsync(Role.Participant, "F2");
        await engine.SendAsAsync(key, Buy("F2", "B"));
        using var nobody = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        nobody.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        engine.Settings[SettingNames.Storage] = System.Text.RegularExpressions.Regex.Replace(
            engine.Settings[SettingNames.Storage]!, @"127\.0\.0\.1:\d+", $"{nobody.LocalEndPoint}");

        await engine.RestartAsync();

        Assert.Equal(["cancelled requested B"], (await engine.SendAsAsync(key, Cancel("F2", "B"))).InBrief());
        Assert.Equal(HttpStatusCode.ServiceUnavailable, await StatusAsync(engine, ApiKey.Generate()));
        await engine.GetAsync("ready", key: null);
    }

    [Fact]
    public async Task A_key_that_sends_too_fast_is_refused_and_other_keys_are_not()
    {
        await using var engine =
            await EngineUnderTest.OpenWithStorageAsync((EngineSettingNames.RequestsPerSecond, "10"));
        var key = await engine.IssueAsync(Role.Participant, "F1");

        await Eventually.TrueAsync(async () =>
            (await Task.WhenAll(Enumerable.Range(0, 30).Select(_ => StatusAsync(engine, key))))
            .Contains(HttpStatusCode.TooManyRequests));

        Assert.Equal(HttpStatusCode.OK, await StatusAsync(engine, EngineUnderTest.OperatorKey));
    }

    private static async Task<HttpStatusCode> StatusAsync(EngineUnderTest engine, string key)
    {
        using var answer = await engine.PostAsync(key);
        return answer.StatusCode;
    }
}
