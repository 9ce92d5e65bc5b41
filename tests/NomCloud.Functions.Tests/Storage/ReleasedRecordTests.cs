using NomCloud.Contracts;
using NomCloud.Testing;

namespace NomCloud.Functions.Tests.Storage;

/// <summary>
/// The fixture is every table row and tape blob of a platform that was stopped at 10:00 on March 3, 2026, with its
/// orchestrations' histories and timers. The first release wrote it, and it is never written again.
/// </summary>
public sealed class ReleasedRecordTests
{
    [Fact]
    public async Task Cases_that_the_first_release_left_waiting_finish_in_their_own_orchestrations()
    {
        var storage = await AccountFixture.RestoreAsync(Fixtures.PathOf("account-v1.jsonl"));

        await using var exchange = await TestExchange.StartAsync(options => options with
        {
            Storage = storage,
            ClockStart = EasternTime.Parse("2026-03-03T10:05:00"),
            Engines = ["successor"],
        });
        var (official, buyer) = (exchange.Official, await exchange.ParticipantAsync("BUYER1"));
        var queue = (await official.GetAsync<Page<CaseView>>("/queue")).Items.ToLookup(open => open.WaitingFor);

        var suspected = await official.GetAsync($"/market-events/{Assert.Single(queue[WaitingFor.EventTerms]).Id}");
        Assert.Contains("OTHER", suspected.ToString());
        var unpriced = await official.GetAsync<CaseView>($"/cases/{queue[WaitingFor.OfficialPrice].Single().Id}");
        var prices = new[] { new { unpriced.PriceRequests[0].Series, theoreticalPrice = 2.40 } };
        await official.PostAsync($"/cases/{unpriced.Id}/prices", new { prices });
        await buyer.PostAsync($"/agreements/{Assert.Single(queue[WaitingFor.Counterparty]).Id}/confirmation");
        await official.PostAsync(
            $"/appeals/{Assert.Single(queue[WaitingFor.Council]).Id}/decision",
            new { decision = "affirm", reasons = "r" });
        await Eventually.ReadAsync(
            () => official.GetAsync<CaseView>($"/cases/{unpriced.Id}"), view => view.WaitingFor
                == WaitingFor.AppealWindow);
        exchange.Log.Expect("Case E-20260303-1 is escalated");
        await exchange.AdvanceClockAsync(TimeSpan.FromHours(1));

        var trades = await Eventually.ReadAsync(
            () => buyer.GetAsync<Page<TradeView>>("/trades"), page => page.Items.All(trade => trade.Final));
        Assert.Equal(
            ["Adjusted 2.35", "Adjusted 2.25", "Adjusted 2.60", "Adjusted 2.35", "Nullified 2.05"],
            trades.Items.Reverse().Select(trade => $"{trade.Status} {trade.Price}"));
        Assert.Equal(5, (await official.GetAsync<LogPage<CorrectionBatch>>("/clearing/corrections")).Items.Count);
        var charges = await Eventually.ReadAsync(
            () => buyer.GetAsync<LogPage<Charge>>("/charges"), page => page.Items.Count > 1);
        Assert.Equal([250m, 500m], charges.Items.Select(charge => charge.Amount.Dollars));
        Assert.Equal(6, (await buyer.NoticesAsync()).Count(notice => notice.Kind == NoticeKind.Ruling));
    }
}
