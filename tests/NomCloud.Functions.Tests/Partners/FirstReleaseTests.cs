using System.Text.Json.Nodes;
using NomCloud.Contracts;
using NomCloud.Functions.Tests.Linkage;
using NomCloud.Testing;

namespace NomCloud.Functions.Tests.Partners;

/// <summary>
/// The recording is of two deployments of the first release. NOM routes an order to BX, files, appeals and opens an
/// event. Here this release takes the part of BX.
/// </summary>
public sealed class FirstReleaseTests
{
    private static readonly string[] Recording = File.ReadAllLines(Fixtures.PathOf("two-exchanges-v1.jsonl"));

    // These depend on the moment, or on a secret of the deployment.
    private static readonly string[] MayDiffer = ["reasons", "revision", "chargeId"];

    [Fact]
    public async Task A_partner_of_the_first_release_gets_the_answers_that_it_got_then_and_no_message_that_is_new()
    {
        await using var bx = await TestExchange.StartAsync(options => options with
        {
            Exchange = "BX",
            ClockStart = EasternTime.Parse("2026-02-27T10:00:00"),
        });
        var day = await Scenario.StartAsync(bx);
        await using var nom = await ScriptedPartner.JoinAsync(bx, "NOM");
        var (series, id) = (OptionSeries.Parse("XYZ270115C00050000"), new TradeId("XYZ", day.Day, 1));
        await day.SendAsync(
            new { type = "class", underlying = "XYZ", validWidth = 1, atrAmount = 5 },
            new { type = "series", series },
            Scenario.AwayQuote(series, 2.50m, 3.00m),
            new { type = "underlyingOpen", underlying = "XYZ" },
            new
            {
                type = "order",
                id = "S",
                series,
                participant = day.SellerName,
                capacity = "brokerDealer",
                side = "sell",
                quantity = 10,
                price = 3.50m,
            });

        await nom.SendAsync(Said<RouteOrder>("NOM"));
        await bx.MoveClockAsync(EasternTime.At(day.Day, new TimeOnly(10, 14)));
        await nom.SendAsync(Said<LinkageFiled>("NOM"));
        await nom.HearsAsync<LinkageRuled>();
        await nom.SendAsync(Said<LinkageAppealed>("NOM"));
        await LinkageTests.AffirmAsync(day, id);
        await nom.SendAsync(Said<EventMessage>("NOM"));
        await day.Official.PostAsync("/market-events/E-20260302-1/acceptance", new ProposalId(1, "NOM"));

        foreach (var then in Said<PartnerMessage>("BX")
            .Where(line => PartnerJson.Read(line) is not EventPosition { Determined: null }))
        {
            await nom.HearsAsync<PartnerMessage>(
                now => Holds(JsonNode.Parse(PartnerJson.Write(now)[0]), JsonNode.Parse(then)));
        }

        Assert.Equal(5, Said<PartnerMessage>("BX")
            .Count(line => PartnerJson.Read(line) is not EventPosition { Determined: null }));
        Assert.Empty(await nom.DeadLettersAsync());
    }

    private static IEnumerable<string> Said<T>(string exchange) =>
        Recording.Where(line => PartnerJson.Read(line) is T and PartnerMessage message && message.From == exchange);

    private static bool Holds(JsonNode? now, JsonNode? then) => (now, then) switch
    {
        (JsonObject more, JsonObject fields) =>
            fields.All(field => MayDiffer.Contains(field.Key) || Holds(more[field.Key], field.Value)),
        (JsonArray these, JsonArray those) => these.Count == those.Count && these.Zip(those, Holds).All(same => same),
        _ => JsonNode.DeepEquals(now, then),
    };
}
