using System.Net.Http.Json;
using NomCloud.Contracts;
using NomCloud.Rules;
using NomCloud.Testing;
using static System.Net.HttpStatusCode;

namespace NomCloud.Functions.Tests.Filings;

public sealed class FilingTests(SharedExchange shared) : IClassFixture<SharedExchange>
{
    [Fact]
    public async Task A_customer_on_either_side_nullifies_and_neither_party_learns_of_the_other()
    {
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync(new Fill { Buyer = Capacity.Customer });

        var filing = await day.RuledFilingAsync(trade.TradeId);

        Assert.Equal(TradeStatus.Nullified, (await day.ReadAsync(trade.TradeId)).Status);
        foreach (var (party, other) in new[] { (day.Buyer, day.SellerName), (day.Seller, day.BuyerName) })
        {
            var own = $"/trades/{trade.TradeId}";
            foreach (var path in new[] { own, $"{own}/audit", "/trades", "/notices" })
            {
                var shown = (await party.GetAsync(path)).ToString();
                Assert.Contains(trade.Series.ToString(), shown);
                Assert.DoesNotContain(other, shown);
            }
        }

        Assert.Equal(NotFound, (await day.Buyer.RefusalAsync($"/cases/{filing.Id}")).Status);
    }

    [Fact]
    public async Task Another_firm_can_neither_see_a_trade_nor_file_on_it()
    {
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync();
        var stranger = await day.Exchange.ParticipantAsync("STRANGER");

        Assert.Equal(NotFound, (await stranger.RefusalAsync($"/trades/{trade.TradeId}")).Status);
        Assert.Equal(
            NotFound, (await stranger.RefusalAsync("/filings", new { tradeIds = new[] { trade.TradeId } })).Status);
        Assert.Empty((await stranger.GetAsync<Page<TradeView>>($"/trades?participant={day.SellerName}")).Items);
    }

    [Theory]
    [InlineData(Capacity.BrokerDealer, 14, "Adjusted")]
    [InlineData(Capacity.BrokerDealer, 16, "Untimely")]
    [InlineData(Capacity.Customer, 29, "Nullified")]
    [InlineData(Capacity.Customer, 31, "Untimely")]
    public async Task The_window_follows_the_filers_capacity(Capacity seller, int minutes, string outcome)
    {
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync(new Fill { Seller = seller });
        await day.Exchange.MoveClockAsync(trade.At.AddMinutes(minutes));

        await day.RuledFilingAsync(trade.TradeId, "obvious");

        Assert.Equal(outcome, Assert.Single((await day.ReadAsync(trade.TradeId)).Rulings).Outcome.ToString());
    }

    [Fact]
    public async Task A_catastrophic_error_is_heard_until_830_with_the_engine_off_and_a_late_claim_does_not_bar_it()
    {
        var day = await shared.NewDayAsync();
        var ids = await day.TradesAsync(2, new Fill(1.00m));
        await day.Exchange.MoveClockAsync(day.NextMorning.AddMinutes(-2));
        await day.Exchange.Platform.Engines[0].StopAsync();

        await day.RuledFilingAsync(ids[0], "obvious");
        await day.RuledFilingAsync(ids[0]);
        await day.Exchange.Platform.Engines[0].StartAsync();
        await day.Exchange.MoveClockAsync(day.NextMorning.AddSeconds(1));
        await day.RuledFilingAsync(ids[1]);

        var heard = await day.ReadAsync(ids[0]);
        Assert.Equal([RulingOutcome.Untimely, RulingOutcome.Adjusted], heard.Rulings.Select(ruling => ruling.Outcome));
        Assert.Equal((ReviewKind.Catastrophic, 1.50m), (heard.Rulings[1].Kind, heard.Price.Dollars));
        Assert.Equal(RulingOutcome.Untimely, Assert.Single((await day.ReadAsync(ids[1])).Rulings).Outcome);
    }

    [Fact]
    public async Task A_filing_that_outruns_its_trade_keeps_its_time_of_receipt()
    {
        var day = await shared.NewDayAsync();
        var series = await day.ListAsync(new Fill());
        day.Exchange.Platform.Bus.Interrupt();
        var id = (await day.ExecuteAsync(series, new Fill()))[0];

        var filing = await day.UntilAsync(await day.Seller.FileAsync(id, "obvious"), WaitingFor.Trades);
        day.Exchange.Platform.Bus.Resume();
        await day.StoredAsync(id);
        await day.Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(20));

        await day.UntilAsync(filing, view => view.Tally.Adjusted == 1);
    }

    [Fact]
    public async Task Claims_that_were_held_up_are_heard_in_the_order_of_their_receipt()
    {
        var day = await shared.NewDayAsync();
        var series = await day.ListAsync(new Fill());
        day.Exchange.Platform.Bus.Interrupt();
        var id = (await day.ExecuteAsync(series, new Fill(1.00m)))[0];

        // The first has waited for longer, so left alone it would look again later than the second.
        var first = await day.UntilAsync(await day.Seller.FileAsync(id, "obvious"), WaitingFor.Trades);
        await day.Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(10));
        var second = await day.UntilAsync(await day.Seller.FileAsync(id, "catastrophic"), WaitingFor.Trades);
        day.Exchange.Platform.Bus.Resume();

        Assert.Equal(
            (1, 1), ((await day.RuledAsync(second)).Tally.Barred, (await day.RuledAsync(first)).Tally.Adjusted));
        Assert.Equal(2.35m, (await day.ReadAsync(id)).Price.Dollars);
    }

    [Fact]
    public async Task A_filing_cannot_be_made_ahead_of_a_trade()
    {
        var day = await shared.NewDayAsync();
        var filing = await day.UntilAsync(
            await day.Seller.FileAsync(new TradeId(day.Underlying, day.Day, 1)), WaitingFor.Trades);
        await day.Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(1));
        var trade = await day.TradeAsync();
        await day.Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(5));

        Assert.Equal(1, (await day.UntilAsync(filing, WaitingFor.Nothing)).Unmatched);
        Assert.Empty((await day.ReadAsync(trade.TradeId)).Rulings);
        Assert.Equal(NoticeKind.Unmatched, Assert.Single(await day.Seller.NoticesAsync()).Kind);
    }

    [Fact]
    public async Task A_range_finds_the_filers_trades_by_root_time_and_price()
    {
        var day = await shared.NewDayAsync();
        await day.TradeAsync();
        await day.Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(2));
        var from = day.Exchange.Now;
        var wanted = await day.TradesAsync(3);
        await day.TradeAsync(new Fill(1.00m));

        var range = new
        {
            root = day.Underlying.ToLowerInvariant(),
            from,
            to = from.AddHours(1),
            minPrice = 2,
            maxPrice = 2.05,
        };
        var filing = await day.RuledAsync(await day.Seller.PostAsync<CaseView>("/filings", new { range }));

        Assert.Equal(new Tally(Trades: 3, Adjusted: 3), filing.Tally);
        Assert.Equal(wanted, (await day.Seller.GetAsync<Page<CaseTrade>>($"/cases/{filing.Id}/trades")).Items.Select(
            each => each.TradeId));
    }

    [Fact]
    public async Task One_idempotency_key_gives_one_case_one_ruling_and_one_notice_even_after_the_case_has_closed()
    {
        var day = await shared.NewDayAsync();
        var ids = await day.TradesAsync(2);
        async Task<HttpResponseMessage> SendAsync(TradeId id)
        {
            using var request = day.Seller.Request(HttpMethod.Post, "/filings", new { tradeIds = new[] { id } });
            request.Headers.Add("Idempotency-Key", "retry-1");
            return await day.Seller.SendAsync(request);
        }

        var answers = await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => SendAsync(ids[0])));
        var filing = await day.RuledAsync((await answers[0].Content.ReadFromJsonAsync<CaseView>(WireJson.Options))!);
        await day.Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(31));
        await day.UntilAsync(filing, view => view.ClosedAt is not null);

        Assert.All(
            [.. answers, await SendAsync(ids[0])],
            answer => Assert.Equal($"/cases/{filing.Id}", answer.Headers.Location?.ToString()));
        Assert.Equal(Conflict, (await SendAsync(ids[1])).StatusCode);
        Assert.Single((await day.ReadAsync(ids[0])).Rulings);
        Assert.Single(await day.Buyer.NoticesAsync());
        Assert.Single((await day.Seller.GetAsync<Page<CaseView>>("/cases")).Items);
    }

    [Fact]
    public async Task Separate_filings_that_race_on_the_same_trades_adjust_each_once()
    {
        var day = await shared.NewDayAsync();
        var ids = await day.TradesAsync(30);

        var filings = await Task.WhenAll(
            Enumerable.Range(0, 4).Select(async _ => await day.RuledAsync(await day.Seller.FileAsync(ids))));

        Assert.Equal(
            (30, 90), (filings.Sum(filing => filing.Tally.Adjusted), filings.Sum(filing => filing.Tally.Barred)));
        Assert.Equal(
            ids,
            (await day.Buyer.NoticesAsync()).SelectMany(notice => notice.Rulings).Select(ruling => ruling.TradeId)
                .OrderBy(id => id.Number));
    }

    [Fact]
    public async Task A_claim_that_stands_disposes_of_itself_only()
    {
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync();

        await day.RuledAsync(await day.Buyer.FileAsync(trade.TradeId));
        await day.RuledAsync(await day.Buyer.FileAsync(trade.TradeId));
        await day.RuledFilingAsync(trade.TradeId);

        Assert.Equal(
            [RulingOutcome.Stands, RulingOutcome.Barred, RulingOutcome.Adjusted],
            (await day.ReadAsync(trade.TradeId)).Rulings.Select(ruling => ruling.Outcome));
    }

    [Theory]
    [InlineData(14, 29, "Adjusted")]
    [InlineData(14, 31, "Untimely")]
    [InlineData(16, 17, "Untimely")]
    public async Task A_linkage_filing_has_fifteen_minutes_more_if_the_original_was_timely(
        int original, int filed, string outcome)
    {
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync();
        await day.Exchange.MoveClockAsync(trade.At.AddMinutes(filed));

        var linkage = new { exchange = "BX", originalReceivedAt = trade.At.AddMinutes(original) };
        await day.RuledAsync(await day.Seller.PostAsync<CaseView>(
            "/filings", new { tradeIds = new[] { trade.TradeId }, kind = "obvious", linkage }));

        Assert.Equal(outcome, Assert.Single((await day.ReadAsync(trade.TradeId)).Rulings).Outcome.ToString());
    }

    [Fact]
    public async Task A_preview_gives_the_outcome_and_the_deadline_and_stores_nothing()
    {
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync(new Fill(Quantity: 100));

        var preview = await day.Seller.PostAsync<Page<Preview>>(
            "/filings/preview", new { tradeIds = new[] { trade.TradeId } });

        var heard = Assert.Single(preview.Items).Determination!;
        Assert.Equal(
            (Outcome.Adjusted, 2.20m, trade.At.AddMinutes(15)),
            (heard.Outcome, heard.AdjustedPrice!.Value.Dollars, heard.Deadline));
        Assert.Equal(TradeStatus.Executed, (await day.ReadAsync(trade.TradeId)).Status);
        Assert.Empty((await day.Seller.GetAsync<Page<CaseView>>("/cases")).Items);
    }

    [Theory]
    [InlineData("{}", "either tradeIds")]
    [InlineData("""{"tradeIds": ["nonsense"]}""", "'nonsense' is not a trade id")]
    [InlineData("""{"tradeIds": [null]}""", "$.tradeIds[0]")]
    [InlineData("""{"tradeId": "A-20260302-1"}""", "no field 'tradeId'")]
    [InlineData("""{"tradeIds": ["A-20260302-1"], "kind": "big"}""", "one of obvious, catastrophic")]
    [InlineData("""{"tradeIds": ["A-20260302-1"], "kind": "halt"}""", "one of obvious, catastrophic")]
    [InlineData("""{"range": {"root": "A"}}""", "it lacks 'from', 'to'")]
    [InlineData(
        """{"range": {"root": "A' or 1", "from": "2026-03-02T10:00", "to": "2026-03-02T11:00"}}""", "range.root")]
    [InlineData("""{"range": {"root": "A", "from": "1970-01-01T00:00Z", "to": "1970-01-02T00:00Z"}}""", "$.range.from")]
    [InlineData("""{"tradeIds": [""", "line 1: it ends before its closing bracket")]
    [InlineData("""{"tradeIds": ["A-20260302-1"],}""", "a comma must not come just before")]
    public async Task An_unusable_filing_is_refused_with_its_cause(string body, string cause)
    {
        var (status, detail) = await (await shared.Exchange.ParticipantAsync("CARELESS"))
            .RefusalAsync("/filings", body);

        Assert.Equal(BadRequest, status);
        Assert.Contains(cause, detail);
    }
}
