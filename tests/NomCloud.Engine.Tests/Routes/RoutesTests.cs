using System.Buffers;
using System.Net;
using System.Text;
using NomCloud.Contracts;
using NomCloud.Engine.Tests.Fix;
using NomCloud.Engine.Tests.Rig;
using NomCloud.Matching;
using NomCloud.Testing;
using static NomCloud.Engine.Tests.Rig.Lines;

namespace NomCloud.Engine.Tests.Routes;

public sealed class RoutesTests
{
    private const string Anyone = "none revoked Operator Official Participant Partner";

    private static readonly (string Route, string Admitted)[] Access =
    [
        ("GET health", Anyone),
        ("GET ready", Anyone),
        ("GET settings", Anyone),
        ("GET settings/XYZ", Anyone),
        ("GET quotes/XYZ", Anyone),
        ("GET streams/feed", Anyone),
        ("POST commands", "Operator Official Participant Partner"),
        ("GET streams/orders", "Participant Partner"),
        ("GET lockouts", "Participant"),
        ("GET status", "Operator Official"),
        ("GET overview", "Operator Official"),
        ("GET overview/XYZ", "Operator Official"),
        ("GET series/XYZ270115C00050000/opening", "Operator Official"),
        ("GET streams/market-data", "Operator"),
        ("GET journal", "Operator"),
        ("POST publish-again", "Operator"),
        ("POST handover", "Operator"),
        ("GET fix/dictionaries/FIX.4.4", Anyone),
        ("GET fix/ports", "Operator Official Participant Partner"),
        ("PUT fix/ports/PORT1", "Operator"),
        ("DELETE fix/ports/PORT1", "Operator"),
    ];

    [Fact]
    public async Task Every_route_admits_only_its_own_callers()
    {
        await using var engine = await EngineUnderTest.OpenWithStorageAsync();
        await engine.RegisterAsync("PORT1", FixRig.Loopback);
        var revoked = await engine.IssueAsync(Role.Operator, "gone");
        await engine.RevokeAsync(revoked);
        await Eventually.TrueAsync(async () => !(await engine.PostAsync(revoked)).IsSuccessStatusCode);
        List<(string Name, string? Key)> callers = [("none", null), ("revoked", revoked)];
        foreach (var role in Enum.GetValues<Role>())
        {
            callers.Add(($"{role}", await engine.IssueAsync(role, "someone")));
        }

        foreach (var (route, expected) in Access)
        {
            var admitted = new List<string>();
            foreach (var (name, key) in callers)
            {
                using var answer =
                    await engine.CallAsync(new HttpMethod(route.Split(' ')[0]), route.Split(' ')[1], key);
                Assert.True(
                    answer.StatusCode is not HttpStatusCode.NotFound and < HttpStatusCode.InternalServerError, route);
                admitted.AddRange(
                    answer.StatusCode is HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden ? [] : [name]);
            }

            Assert.Equal((route, expected), (route, string.Join(' ', admitted)));
        }

        Assert.Equal(Access.Length, engine.Host.Routes.Count);
    }

    [Fact]
    public async Task A_changed_setting_is_published_at_once()
    {
        await using var engine = await EngineUnderTest.OpenAsync();

        await engine.SendAsync(Json(new { type = "class", underlying = "XYZ", atrIterations = 2 }));

        Assert.Equal("2", (await engine.GetAsync("settings", key: null)).GetProperty("XYZ").Text("atrIterations"));
        Assert.Equal("2", (await engine.GetAsync("settings/xyz", key: null)).Text("atrIterations"));
        using var unknown = await engine.CallAsync(HttpMethod.Get, "settings/NONE", key: null);
        Assert.Equal(("application/problem+json", HttpStatusCode.NotFound),
            (unknown.Content.Headers.ContentType?.MediaType, unknown.StatusCode));
    }

    [Fact]
    public async Task Staff_are_told_why_a_series_waits_and_then_why_it_opened_at_its_price()
    {
        await using var engine = await EngineUnderTest.OpenAsync();
        await engine.SendAsync([.. Open("ABC")[..^1], .. Trades(1, underlying: "ABC")]);

        var overview = await engine.GetAsync("overview", EngineUnderTest.OperatorKey);
        var waiting = (await engine.GetAsync("overview/ABC", EngineUnderTest.OperatorKey)).GetProperty("notOpen")[0];
        await engine.SendAsync(Open("ABC")[^1]);
        var opened = await engine.GetAsync($"series/{SeriesOf("ABC")}/opening", EngineUnderTest.OperatorKey);

        Assert.Equal(["XYZ 1", "ABC 0"],
            overview.GetProperty("classes").EnumerateArray().Select(c => $"{c.Text("underlying")} {c.Text("open")}"));
        Assert.Equal("underlyingNotOpen", waiting.Text("status"));
        Assert.Equal("1.05", opened.Text("price"));
        Assert.Contains("§8(b)(1)", opened.Text("reasons"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_journal_replays_to_the_very_events_that_were_answered()
    {
        await using var engine = new EngineUnderTest();
        await engine.StartAsync();
        var live = await engine.SendAsync([.. Open(), .. Trades(300), Cancel("F1", "none")]);
        using var journal = await engine.CallAsync(HttpMethod.Get, "journal", EngineUnderTest.OperatorKey);
        using var part = await engine.CallAsync(HttpMethod.Get, "journal?from=10&to=11", EngineUnderTest.OperatorKey);

        var (book, events, reader, writer) =
            (new MatchingEngine(), new EventBuffer(), new CommandReader(), new EventWriter());
        foreach (var line in Parse(await journal.Content.ReadAsStringAsync()))
        {
            Assert.True(
                reader.TryRead(Encoding.UTF8.GetBytes(line.GetRawText()), out var command, out var fault), $"{fault}");
            book.Apply(command, events);
        }

        var replayed = new ArrayBufferWriter<byte>();
        Array.ForEach(events.Events.ToArray(), e => writer.Write(e, replayed));
        Assert.Equal(live.Select(line => line.GetRawText()),
            Parse(Encoding.UTF8.GetString(replayed.WrittenSpan)).Select(line => line.GetRawText()));
        Assert.Equal(
            ["10 First operator", "11 First operator"],
            Parse(await part.Content.ReadAsStringAsync()).Select(
                line => $"{line.Text("entry")} {line.Text("sender")}"));
    }
}
