using NomCloud.Contracts;
using NomCloud.Rules;
using NomCloud.Testing;
using static NomCloud.Functions.Tests.Linkage.LinkageCalls;

namespace NomCloud.Functions.Tests.Linkage;

public sealed class LinkageEditionTests
{
    [Fact]
    public async Task A_filing_that_was_passed_on_keeps_its_edition_through_its_ruling_and_its_appeal()
    {
        await using var exchange =
            await TestExchange.StartAsync(options => options with { Settings = PatientExchange.Settings });
        exchange.Log.Expect("Deadline near", "is escalated");
        var day = await Scenario.StartAsync(exchange);
        var routeId = await RoutingExchangeTests.RouteAsync(day, "AMEX");
        object Fill(string awayTradeId) =>
            new { type = "routeFill", routeId, price = Offer, quantity = 5, awayTradeId };
        await day.SendAsync(Fill("A1"), Fill("A2"));
        var (heard, unheard) = (new TradeId(day.Underlying, day.Day, 1), new TradeId(day.Underlying, day.Day, 2));
        await day.StoredAsync(unheard);
        await day.UntilAsync(await day.Buyer.FileAsync(heard), WaitingFor.ExecutingExchange);
        async Task<IEnumerable<string>> RuleAsync(TradeId id, Price price)
        {
            await day.Official.PostAsync("/linkage/rulings", new AwayRulingRequest(id, "By telephone.", price));
            return (await day.UntilAsync(id, trade => trade.Price == price)).Rulings.Select(ruling => ruling.Edition);
        }

        await exchange.RestartAsync(options => options with
        {
            Settings = new Dictionary<string, string?>
            {
                ["NomCloud:Edition"] = "2022",
                ["NomCloud:EditionFrom"] = "2022-07-01",
            },
        });

        await RuleAsync(heard, Adjusted);
        var appeal = await day.Buyer.PostAsync<CaseView>("/appeals", new AppealRequest("Stale.", null, [heard]));
        await day.UntilAsync(appeal, WaitingFor.ExecutingExchange);
        Assert.Equal([RuleEdition.All[0].Name, RuleEdition.All[0].Name], await RuleAsync(heard, Price.FromDollars(3)));
        Assert.Equal([RuleEdition.Of2022.Name], await RuleAsync(unheard, Adjusted));
    }
}
