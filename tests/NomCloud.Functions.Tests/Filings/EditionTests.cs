using NomCloud.Contracts;
using NomCloud.Rules;
using NomCloud.Testing;
using static System.Net.HttpStatusCode;

namespace NomCloud.Functions.Tests.Filings;

public sealed class EditionTests(EditionTests.LaterEdition shared) : IClassFixture<EditionTests.LaterEdition>
{
    [Fact]
    public async Task A_customers_claim_waits_for_the_seconds_after_the_opening_and_finds_the_narrow_quote_in_them()
    {
        var day = await Scenario.StartAsync(shared.Exchange);
        var fill = new Fill(1.00m) { Away = (1.00m, 4.00m), Seller = Capacity.Customer };
        var series = await day.ListAsync(fill);
        var id = (await day.ExecuteAsync(series, fill))[0];
        await day.SendAsync(Scenario.AwayQuote(series, 2.50m, 2.70m));
        await day.StoredAsync(id);

        var filing = await day.Seller.FileAsync(id);
        await shared.Exchange.AdvanceClockAsync(TimeSpan.FromSeconds(11));
        filing = await day.UntilAsync(filing, WaitingFor.OfficialPrice);
        var chart = await day.Official.GetAsync<TradeMarket>($"/desk/trades/{id}/market");

        Assert.Contains("was 2.50 x 2.70 within the 10 seconds after the opening", filing.PriceRequests[0].Why);
        Assert.Equal(TimeSpan.FromSeconds(10), chart.AfterOpening?.To - chart.AfterOpening?.From);
    }

    [Fact]
    public async Task A_filers_own_quote_elsewhere_is_left_out_and_the_customer_is_adjusted()
    {
        var day = await Scenario.StartAsync(shared.Exchange);
        var fill = new Fill { Seller = Capacity.Customer };
        var series = await day.ListAsync(fill);
        await shared.Exchange.AdvanceClockAsync(TimeSpan.FromSeconds(11));
        await day.SendAsync(
            new { type = "awayQuote", series, exchange = "ISE", bid = 2.90, bidSize = 5, ask = 3.00, askSize = 5 });
        var id = (await day.TradesAsync(1, fill, series))[0];
        ClaimRequest Filing(int count) => new([id])
        {
            OwnQuotes = [.. Enumerable.Range(1, count)
                .Select(n => new OwnQuote(series with { Strike = Price.FromDollars(n) }, "ISE"))],
        };

        var refusal = await day.Seller.RefusalAsync("/filings", Filing(26));
        await day.RuledAsync(await day.Seller.PostAsync<CaseView>("/filings", Filing(25)));

        var ruling = Assert.Single((await day.ReadAsync(id)).Rulings);
        var chart = await day.Official.GetAsync<TradeMarket>($"/desk/trades/{id}/market");
        Assert.Equal((BadRequest, "ownQuotes may name 25 series, and 32 exchanges in each."), refusal);
        Assert.Equal((2.35m, RuleEdition.Of2022.Name), (ruling.AdjustedPrice?.Dollars, ruling.Edition));
        Assert.Equal(InvalidQuote.IdentifiedByTheFiler, chart.Sources.Single(each => each.Exchange == "ISE").LeftOut);
    }

    [Fact]
    public async Task An_official_previews_and_accepts_a_cases_suggestions_and_takes_a_providers_price_for_the_rest()
    {
        var day = await Scenario.StartAsync(shared.Exchange);
        var trades = await day.AmongNeighboursAsync();
        var filing = await day.UntilAsync(
            await day.Seller.FileAsync(trades.Select(trade => trade.TradeId)),
            view => view.PriceRequests.Count == 3);
        var path = $"/cases/{filing.Id}";
        var accept = new PricingRequest(AcceptSuggestions: [trades[0].Series, trades[1].Series]);
        var provided = new ProviderPrice(Price.FromDollars(2), Price.FromDollars(2.2m), null, Series: trades[2].Series);

        var suggestions = (await day.Official.GetAsync<Page<SeriesSuggestion>>($"{path}/suggestions")).Items;
        var preview = await day.Official.PostAsync<Page<Preview>>($"{path}/preview", accept);
        var forParty = await day.Seller.RefusalAsync($"/trades/{trades[0].TradeId}/suggestion");
        var none =
            await day.Official.RefusalAsync($"{path}/prices", accept with { AcceptSuggestions = [trades[2].Series] });
        var nameless =
            await day.Official.RefusalAsync($"{path}/prices", new PricingRequest(ProviderPrices: [provided]));
        await day.Official.PostAsync($"{path}/prices", accept);
        await day.Official.PostAsync($"{path}/prices", accept);
        await day.Official.PostAsync(
            $"{path}/prices", new PricingRequest(ProviderPrices: [provided with { Source = "Acme" }]));
        await day.RuledAsync(filing);

        var rulings =
            await Task.WhenAll(trades.Select(async trade => (await day.ReadAsync(trade.TradeId)).Rulings.Single()));
        Assert.Equal([3.00m, 2.00m, null], suggestions.Select(each => each.SuggestedPrice?.Bid.Dollars));
        Assert.Equal([2.70m, 1.85m], preview.Items.Select(each => each.Determination?.AdjustedPrice?.Dollars));
        Assert.Equal([2.70m, 1.85m, 1.85m], rulings.Select(ruling => ruling.AdjustedPrice?.Dollars));
        Assert.Equal((Forbidden, Conflict, BadRequest), (forParty.Status, none.Status, nameless.Status));
        Assert.Contains(rulings[0].Reasons, reason =>
            reason.Text.EndsWith("a suggestion that the Official accepted.", StringComparison.Ordinal));
        Assert.Equal(
            new(PriceSourceKind.Provider, provided.Bid, provided.Ask, "Acme"), rulings[2].Evidence.PriceSource);
    }

    public sealed class LaterEdition : IAsyncLifetime
    {
        internal TestExchange Exchange { get; private set; } = null!;

        public async ValueTask InitializeAsync() => Exchange = await TestExchange.StartAsync(options => options with
        {
            Settings = new Dictionary<string,
                string?>
            { ["NomCloud:Edition"] = "2022", ["NomCloud:EditionFrom"] = "2022-07-01" },
        });

        public ValueTask DisposeAsync() => Exchange.DisposeAsync();
    }
}
