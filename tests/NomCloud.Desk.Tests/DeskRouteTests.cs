using System.Net;
using NomCloud.Contracts;
using NomCloud.Desk.Tests.Support;
using NomCloud.Functions.Desk.Charts;
using NomCloud.Testing;

namespace NomCloud.Desk.Tests;

[Collection<OneExchange>]
public sealed class DeskRouteTests(SharedExchange shared)
{
    [Fact]
    public async Task The_chart_shows_the_market_that_the_ruling_rests_on()
    {
        var day = await shared.NewDayAsync();
        await day.ListAsync(new Fill { Away = (3.40m, 3.60m) });
        var series = await day.ListAsync(new Fill());
        await day.ListAsync(new Fill { Expiration = new(2036, 1, 18) });
        await day.Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(1));
        await day.SendAsync(Scenario.AwayQuote(series, 2.60m, 2.90m));
        var id = (await day.TradesAsync(1, series: series))[0];
        await day.RuledFilingAsync(id);

        var market = await day.Official.GetAsync<TradeMarket>($"/desk/trades/{id}/market");

        var ruling = Assert.Single((await day.ReadAsync(id)).Rulings);
        Assert.Equal(
            (ruling.TheoreticalPrice, ruling.Evidence.JustPriorTo), (market.JustPrior?.Bid, market.JustPriorTo));
        Assert.Equal(TimeSpan.FromSeconds(10), market.JustPriorTo - market.LookBackFrom);
        Assert.Equal(
            ["2.50 3.00, errors at 2.10 and 3.40", "2.60 2.90, errors at 2.20 and 3.30"],
            market.Nbbo.Select(point =>
                $"{point.Bid} {point.Ask}, errors at {point.Bands!.ObviousSell} and {point.Bands.ObviousBuy}"));
        Assert.Equal(
            [("CBOE", null), ("NOM", InvalidQuote.PartyToTheTrade)],
            market.Sources.Select(source => (source.Exchange, source.LeftOut)));
        Assert.Equal(["1.00 at 3.40", "2.00 at 2.60"],
            market.Strikes.Select(strike => $"{strike.Strike} at {strike.Call?.Bid}"));
        Assert.Equal(
            (HttpStatusCode.BadRequest, "seconds must be from 15 to 900."),
            await day.Official.RefusalAsync($"/desk/trades/{id}/market?seconds=901"));
    }

    [Fact]
    public void Thinning_keeps_a_spike_and_a_momentary_narrow_quote()
    {
        QuotePoint Quote(int at, long bid, long ask) =>
            new(TestExchange.DefaultStart.AddMilliseconds(at), Price.FromCents(bid), Price.FromCents(ask));
        var quotes = Enumerable.Range(0, 60_000).Select(at => Quote(at, 200 + (at % 7), 300 + (at % 5))).ToList();
        QuotePoint[] notable =
        [
            quotes[1234] = Quote(1234, 5, 300),
            quotes[1240] = Quote(1240, 200, 900),
            quotes[1250] = Quote(1250, 250, 255),
        ];

        var thinned = quotes.Thin();

        Assert.InRange(thinned.Count, 1, Thinning.MostPoints);
        Assert.Subset(thinned.ToHashSet(), new HashSet<QuotePoint>([.. notable, quotes[0], quotes[^1]]));
        Assert.Equal(thinned.OrderBy(quote => quote.At), thinned);
    }

    [Fact]
    public async Task An_export_holds_only_the_callers_side_and_runs_no_formula()
    {
        var day = await shared.NewDayAsync();
        var series = await day.ListAsync(new Fill());
        var price = new Fill().Price;
        await day.Buyer.SendCommandsAsync(
            new { type = "order", id = "=1+1", series, capacity = "brokerDealer", side = "buy", quantity = 10, price });
        var id = (await day.TradesAsync(1, series: series))[0];
        var filing = await day.RuledFilingAsync(id);

        var buyers = await (await day.Buyer.SendAsync(HttpMethod.Get, $"/desk/trades.csv?participant={day.SellerName}"))
            .Content.ReadAsStringAsync();
        var sellers = await (await day.Seller.SendAsync(HttpMethod.Get, $"/desk/cases/{filing.Id}/trades.csv"))
            .Content.ReadAsStringAsync();

        Assert.Contains(
            $",10,2.05,{day.BuyerName},brokerDealer,'=1+1,,,,adjusted,2.35,false,{filing.Id},obvious,adjusted,2.50,",
            buyers);
        Assert.Contains($",10,2.05,,,,{day.SellerName},", sellers);
        Assert.DoesNotContain(day.SellerName, buyers);
    }

    [Fact]
    public async Task An_engines_refusal_or_failure_to_answer_is_reported_with_its_name()
    {
        var official = shared.Exchange.Official;
        var engine = shared.Exchange.Platform.Engines[0];
        var refusal = await official.RefusalAsync(
            $"/desk/engines/{engine.Name}/reentries", new { participant = "NOBODY", underlying = "NONE" });
        Assert.Equal(HttpStatusCode.NotFound, (await official.RefusalAsync("/desk/engines/other/classes/XYZ")).Status);

        await engine.StopAsync();
        var market = await official.GetAsync<Page<EngineAnswer<EngineOverview>>>("/desk/engines");
        await engine.StartAsync();

        Assert.StartsWith($"Engine {engine.Name} rejected it. ", refusal.Detail);
        Assert.Equal(new(engine.Name, null, $"Engine {engine.Name} is not answering."), Assert.Single(market.Items));
    }
}
