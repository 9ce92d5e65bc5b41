using System.Net.Http.Json;
using NomCloud.Contracts;
using NomCloud.Functions.Tests.Appeals;
using NomCloud.Local;
using NomCloud.Testing;

namespace NomCloud.Functions.Tests.Storage;

/// <summary>
/// Each fixture is a platform as it stood at 10:06 on March 2, 2026, with cases of all seven kinds in their several
/// waits, and with its tape as it was two minutes later. Each class has one trade, and is named for what happened to
/// it. A release's fixture is never written again.
/// </summary>
public sealed class WaitingCaseTests
{
    private static readonly string[] Finished =
    [
        "AGREE 2.60: Adjusted",
        "AWAY 2.80: Adjusted Adjusted",
        "CONF 2.35: Adjusted",
        "EARLY 2.35: Adjusted",
        "EVENT 2.35: Adjusted",
        "HALT 2.35: Nullified Barred Stands Adjusted",
        "MOTION 2.25: Adjusted",
        "PANEL 2.05: Adjusted Stands",
        "PRINT 2.05: Stands",
    ];

    [Fact]
    public async Task The_first_releases_cases_finish_and_its_rulings_stay_as_they_were_issued()
    {
        await using var exchange = await OpenAsync("every-wait-v1.jsonl");
        var buyer = await exchange.ParticipantAsync("BUYR");

        await AssertRetriesFindTheirCasesAsync(exchange, buyer);
        await FinishAsync(exchange, buyer);

        // Today's rules would have ruled otherwise on these two, and a late claim has them looked at again.
        TradeId[] settled = [TradeOf("UNDONE"), TradeOf("WORSE")];
        await buyer.FileAsync(settled, "obvious");
        await FinishAsync(exchange, buyer);

        Assert.Equal(
            [
                .. Finished,
                "TAPE 2.35: Adjusted Barred",
                "UNDONE 1.50: Adjusted Barred Stands Adjusted Barred",
                "WORSE 0.21: Adjusted Adjusted Barred Barred",
            ],
            await ResultsAsync(buyer));
        var audit = await buyer.GetAsync<Page<AuditEntry>>($"/trades/{settled[0]}/audit");
        Assert.Equal(4, audit.Items.Where(entry => entry.Event == "filed").DistinctBy(entry => entry.CaseId).Count());
    }

    [Fact]
    public async Task Cases_in_version_2_of_the_rows_and_orchestrations_finish()
    {
        await using var exchange = await OpenAsync("every-wait-v2.jsonl");
        var buyer = await exchange.ParticipantAsync("BUYR");

        await AssertRetriesFindTheirCasesAsync(exchange, buyer);
        await FinishAsync(exchange, buyer);

        Assert.Equal([.. Finished, "TAPE 2.35: Adjusted"], await ResultsAsync(buyer));
    }

    private static TradeId TradeOf(string underlying) => TradeId.Parse($"{underlying}-20260302-1");

    private static async Task<TestExchange> OpenAsync(string fixture)
    {
        var storage = await AccountFixture.RestoreAsync(Fixtures.PathOf(fixture));
        return await TestExchange.StartAsync(options => options with
        {
            Storage = storage,
            ClockStart = EasternTime.Parse("2026-03-02T10:09:00"),
            Engines = ["successor"],
            Settings = new Dictionary<string, string?> { ["NomCloud:ConfirmRulings"] = "true" },
        });
    }

    private static async Task AssertRetriesFindTheirCasesAsync(TestExchange exchange, PlatformClient buyer)
    {
        var seller = await exchange.ParticipantAsync("SELR");
        (PlatformClient Caller, string Path, string Key, object Body)[] requests =
        [
            (seller, "/filings", "filing", new { tradeIds = new[] { TradeOf("PANEL") } }),
            (buyer, "/appeals", "appeal", new { tradeIds = new[] { TradeOf("PANEL") }, grounds = "g" }),
            (exchange.Official, "/own-motions", "motion", new { tradeIds = new[] { TradeOf("MOTION") } }),
            (seller, "/agreements", "agreement", new { tradeId = TradeOf("AGREE"), price = 2.60 }),
            (buyer, "/linkage/appeals", "away", new { tradeIds = new[] { TradeOf("AWAY") }, grounds = "g" }),
        ];
        foreach (var (caller, path, key, body) in requests)
        {
            using var request = caller.Request(HttpMethod.Post, path, body);
            request.Headers.Add("Idempotency-Key", key);
            using var response = await caller.SendAsync(request);
            var found = await response.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<CaseView>(WireJson.Options);
            Assert.True(found!.ReceivedAt < EasternTime.Parse("2026-03-02T10:06:00"), $"{path} opened a new case.");
        }
    }

    /// <summary>Gives each case what it waits for, and lets time pass when none needs anything else.</summary>
    private static async Task FinishAsync(TestExchange exchange, PlatformClient buyer)
    {
        exchange.Log.Expect("is escalated", "Deadline near: case L-");
        HashSet<(string, WaitingFor)> given = [];
        await Eventually.ReadAsync(
            async () =>
            {
                var open = (await exchange.Official.GetAsync<Page<CaseView>>("/queue")).Items;
                foreach (var waiting in open.Where(each => given.Add((each.Id, each.WaitingFor))))
                {
                    await GiveAsync(waiting, exchange.Official, buyer);
                }

                if (open.All(each => each.WaitingFor >= WaitingFor.UnderlyingNotice))
                {
                    await exchange.AdvanceClockAsync(TimeSpan.FromHours(
                        open.All(each => each.WaitingFor == WaitingFor.Trades) ? 4 * 24 : 1));
                }

                return string.Join(", ", open.Select(each => $"{each.Id} waits for {each.WaitingFor}"));
            },
            left => left == "");
    }

    private static Task GiveAsync(CaseView open, PlatformClient staff, PlatformClient buyer) => open.WaitingFor switch
    {
        WaitingFor.OfficialPrice => staff.PostAsync(
            $"/cases/{open.Id}/prices",
            new { prices = new[] { new { tradeId = TradeOf("MOTION"), theoreticalPrice = 2.40 } } }),
        // Of two claims on one trade, the first to be confirmed bars the other, whose confirmation is then refused.
        WaitingFor.Confirmation => staff.SendAsync(HttpMethod.Post, $"/cases/{open.Id}/confirmation"),
        WaitingFor.Panel => staff.PostAsync($"/appeals/{open.Id}/panel", new { members = AppealCalls.Panel }),
        WaitingFor.Council =>
            staff.PostAsync($"/appeals/{open.Id}/decision", new { decision = "reverse", reasons = "As found." }),
        WaitingFor.EventTerms => staff.PostAsync(
            $"/market-events/{open.Id}/proposals",
            new { from = "2026-03-02T10:00:00", to = "2026-03-02T10:06:00", underlyings = new[] { "EVENT" } }),
        WaitingFor.Counterparty => buyer.PostAsync($"/agreements/{open.Id}/confirmation"),
        WaitingFor.ExecutingExchange => staff.PostAsync(
            "/linkage/rulings", new { tradeId = TradeOf("AWAY"), price = 2.80, note = "On appeal there." }),
        _ => Task.CompletedTask,
    };

    /// <summary>Each trade's price and rulings, which must be final and as its last notice says.</summary>
    private static async Task<IEnumerable<string>> ResultsAsync(PlatformClient buyer)
    {
        var trades = (await buyer.GetAsync<Page<TradeView>>("/trades?date=2026-03-02")).Items;
        var told = (await buyer.NoticesAsync()).SelectMany(notice => notice.Rulings).ToLookup(each => each.TradeId);
        Assert.All(trades, trade =>
        {
            var last = told[trade.TradeId].Last();
            Assert.Equal((true, trade.Price), (trade.Final, last.ClearsAt ?? last.AdjustedPrice));
        });
        return trades
            .Select(trade => $"{trade.TradeId.Underlying} {trade.Price}: "
                + string.Join(' ', trade.Rulings.Select(ruling => ruling.Outcome)))
            .Order(StringComparer.Ordinal);
    }
}
