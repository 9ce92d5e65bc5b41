using System.Text.Json;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.DependencyInjection;
using NomCloud.Contracts;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Rulings;
using NomCloud.Functions.Storage;
using NomCloud.Functions.Tests.Filings;
using NomCloud.Rules;
using NomCloud.Testing;

namespace NomCloud.Functions.Tests.Cases;

public sealed class RecoveryTests(SharedExchange shared) : IClassFixture<SharedExchange>
{
    [Fact]
    public async Task The_sweep_starts_a_case_whose_start_was_lost_and_raises_an_alert()
    {
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync();
        day.Exchange.Log.Expect("Case F-LOST has stalled");
        await StoreOnlyAsync(day, "F-LOST", trade.TradeId);

        await SweepUntilAsync(day, trade.TradeId);

        Assert.Contains(day.Exchange.Log.Lines, line => line.Contains("F-LOST has stalled: its orchestration is lost"));
    }

    [Fact]
    public async Task A_claim_that_finds_its_trade_first_is_not_ruled_on_ahead_of_an_earlier_one_that_awaits_it()
    {
        var day = await shared.NewDayAsync();
        var id = (await day.TradeAsync(new Fill(1.00m))).TradeId;
        var first = await StoreOnlyAsync(day, "F-FIRST", id);
        await day.Exchange.Services.GetRequiredService<AwaitedTradeStore>().AddAsync(first, [day.Underlying], default);

        var second = await day.Seller.FileAsync(id, "catastrophic");

        Assert.Equal(
            [(first.Id, RulingOutcome.Adjusted), (second.Id, RulingOutcome.Barred)],
            (await day.UntilAsync(id, trade => trade.Rulings.Count >= 2)).Rulings
                .Select(ruling => (ruling.CaseId, ruling.Outcome)));
    }

    [Fact]
    public async Task A_filing_that_was_cut_short_has_its_place_on_the_trade_once_its_repeat_is_answered()
    {
        var day = await shared.NewDayAsync();
        var (id, services) = ((await day.TradeAsync()).TradeId, day.Exchange.Services);
        var filing = new ClaimRequest([id], Kind: ReviewKind.Obvious);
        var first = await StoreOnlyAsync(
            day,
            await services.GetRequiredService<CaseIds>()
                .OfPartyAsync(CaseKind.Filing, ["participant", day.SellerName, "again"], default),
            id,
            RowKey.Digest(JsonSerializer.Serialize(filing, WireJson.Options)));
        using var repeat = day.Seller.Request(HttpMethod.Post, "/filings", filing);
        repeat.Headers.Add("Idempotency-Key", "again");

        (await day.Seller.SendAsync(repeat)).EnsureSuccessStatusCode().Dispose();

        var stored = Assert.Single(await services.GetRequiredService<TradeStore>().LoadAsync([id], default));
        Assert.NotNull(stored.Value.FactIn<ClaimFiled>(first.Id));
    }

    [Fact]
    public async Task An_appeal_that_was_cut_short_has_its_place_on_the_trade_once_its_repeat_is_answered()
    {
        var day = await shared.NewDayAsync();
        var (id, services) = ((await day.TradeAsync()).TradeId, day.Exchange.Services);
        var filing = await day.Seller.FileAsync(id);
        await day.UntilAsync(id, trade => trade.Rulings.Count > 0);
        var appeal = new AppealRequest("The price was fair.", filing.Id);
        var first = new AppealCase(new(filing.Id))
        {
            Id = await services.GetRequiredService<CaseIds>()
                .OfPartyAsync(CaseKind.Appeal, ["participant", day.SellerName, "again"], default),
            ReceivedAt = day.Exchange.Now,
            By = new Caller(Role.Participant, day.SellerName),
            Fingerprint = RowKey.Digest(JsonSerializer.Serialize(appeal, WireJson.Options)),
        };
        await services.GetRequiredService<CaseStore>().AddAsync(first, [id], default);
        using var repeat = day.Seller.Request(HttpMethod.Post, "/appeals", appeal);
        repeat.Headers.Add("Idempotency-Key", "again");

        (await day.Seller.SendAsync(repeat)).EnsureSuccessStatusCode().Dispose();

        var stored = Assert.Single(await services.GetRequiredService<TradeStore>().LoadAsync([id], default));
        Assert.NotNull(stored.Value.FactIn<AppealLodged>(first.Id));
    }

    [Fact]
    public async Task An_act_starts_an_orchestration_that_has_ended_with_no_help_from_the_sweep()
    {
        var day = await shared.NewDayAsync();
        var trade = await OfficialTests.TradeInWideMarketAsync(day);
        var filing = await day.UntilAsync(await day.Seller.FileAsync(trade.TradeId), WaitingFor.OfficialPrice);
        var durable = day.Exchange.Services.GetRequiredService<DurableTaskClient>();
        await durable.TerminateInstanceAsync(filing.Id);
        await durable.WaitForInstanceCompletionAsync(filing.Id);

        await PriceAsync(day, filing, trade);

        Assert.Equal(1, (await day.RuledAsync(filing)).Tally.Adjusted);
    }

    [Fact]
    public async Task A_case_that_waits_in_an_older_version_of_its_workflow_goes_on_in_a_new_instance_without_an_alert()
    {
        var day = await shared.NewDayAsync();
        var trade = await OfficialTests.TradeInWideMarketAsync(day);
        var filing = await day.UntilAsync(await day.Seller.FileAsync(trade.TradeId), WaitingFor.OfficialPrice);
        // Its history no longer replays, so it will never take another step.
        await SuspendAsync(day, filing);
        await day.Exchange.Services.GetRequiredService<CaseStore>().ChangeAsync(
            filing.Id, open => open with { Instance = open.Instance! with { Version = 1 } }, default);

        await PriceAsync(day, filing, trade);

        Assert.Equal(1, (await day.RuledAsync(filing)).Tally.Adjusted);
    }

    [Fact]
    public async Task An_orchestrations_status_names_its_phase_and_what_it_waits_for()
    {
        var day = await shared.NewDayAsync();
        var trade = await OfficialTests.TradeInWideMarketAsync(day);
        var (filing, durable) =
            (await day.Seller.FileAsync(trade.TradeId), day.Exchange.Services.GetRequiredService<DurableTaskClient>());
        Task<CaseStatus?> PhaseAsync(string phase) => Eventually.ReadAsync(
            async () =>
                (await durable.GetInstanceAsync(filing.Id,
                    getInputsAndOutputs: true))!.ReadCustomStatusAs<CaseStatus>(),
            status => status?.Phase == phase);

        Assert.Equal("officialPrice", (await PhaseAsync("waitForOfficial"))!.WaitingFor);
        await PriceAsync(day, filing, trade);
        Assert.Equal(
            (await PhaseAsync("waitOutAppeals"))!.Until, (await day.ReadAsync(trade.TradeId)).Rulings[0].AppealBy);
        await day.Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(31));
        await PhaseAsync("finished");
    }

    [Fact]
    public async Task The_sweep_gives_a_case_whose_orchestration_does_not_answer_a_new_instance()
    {
        await using var exchange = await TestExchange.StartAsync(options => options with
        {
            Settings = new Dictionary<string, string?> { ["NomCloud:StalledSeconds"] = "1" },
        });
        var day = await Scenario.StartAsync(exchange);
        var trade = await OfficialTests.TradeInWideMarketAsync(day);
        var filing = await day.UntilAsync(await day.Seller.FileAsync(trade.TradeId), WaitingFor.OfficialPrice);
        exchange.Log.Expect($"Case {filing.Id} has stalled: its orchestration is stuck");
        await SuspendAsync(day, filing);
        await PriceAsync(day, filing, trade);

        await SweepUntilAsync(day, trade.TradeId);

        Assert.NotNull(
            await exchange.Services.GetRequiredService<DurableTaskClient>().GetInstanceAsync($"{filing.Id}_1"));
        Assert.Contains(exchange.Log.Lines, line => line.Contains("its orchestration is stuck"));
    }

    [Fact]
    public async Task A_step_that_fails_after_ruling_resumes_with_each_effect_once_and_the_full_time_to_appeal()
    {
        var listener = new FailingListener();
        await using var exchange = await TestExchange.StartAsync(options => options with
        {
            Services = services => services.AddSingleton<IRulingListener>(listener),
        });
        var day = await Scenario.StartAsync(exchange);
        exchange.Log.Expect("The line is down.");
        var ids = await day.TradesAsync(150);
        var filing = await day.UntilAsync(await day.Seller.FileAsync(ids), view => view.Fault == "The line is down.");

        await exchange.RestartAsync();
        await exchange.AdvanceClockAsync(TimeSpan.FromHours(1));
        var recovered = exchange.Now;
        listener.Failing = false;
        await exchange.AdvanceClockAsync(TimeSpan.FromMinutes(5));
        await day.UntilAsync(filing, WaitingFor.AppealWindow);

        var ruling = Assert.Single((await day.ReadAsync(ids[149])).Rulings);
        var corrections = await exchange.Operator.GetAsync<LogPage<CorrectionBatch>>("/clearing/corrections");
        Assert.True(ruling.AppealBy >= recovered.AddMinutes(30));
        Assert.Equal(150, (await day.Buyer.NoticesAsync()).Sum(notice => notice.Rulings.Count));
        Assert.Equal(150, corrections.Items.Sum(batch => batch.Corrections.Count));
    }

    [Fact]
    public async Task A_deadline_that_passes_while_the_platform_is_down_takes_effect_on_its_return()
    {
        await using var exchange = await TestExchange.StartAsync();
        var day = await Scenario.StartAsync(exchange);
        var trade = await day.TradeAsync();
        await day.RuledFilingAsync(trade.TradeId);
        var appealBy = (await day.ReadAsync(trade.TradeId)).Rulings[0].AppealBy!.Value;

        await exchange.MoveClockAsync(appealBy.AddSeconds(-0.5));
        await exchange.RestartAsync();

        await day.UntilAsync(trade.TradeId, view => view.Final);
        Assert.Equal(
            appealBy, (await day.Seller.GetAsync<Page<AuditEntry>>($"/trades/{trade.TradeId}/audit")).Items[^1].At);
    }

    private static async Task<FilingCase> StoreOnlyAsync(
        Scenario day, string caseId, TradeId trade, string fingerprint = "")
    {
        var filing = new FilingCase(new(null, ReviewKind.Obvious, null, null))
        {
            Id = caseId,
            ReceivedAt = day.Exchange.Now,
            By = new Caller(Role.Participant, day.SellerName),
            Fingerprint = fingerprint,
        };
        await day.Exchange.Services.GetRequiredService<CaseStore>().AddAsync(filing, [trade], default);
        return filing;
    }

    private static Task<JsonElement> PriceAsync(Scenario day, CaseView filing, TradeView trade) =>
        day.Official.PostAsync(
        $"/cases/{filing.Id}/prices", new { prices = new[] { new { trade.TradeId, theoreticalPrice = 2.50 } } });

    private static async Task SuspendAsync(Scenario day, CaseView open)
    {
        var durable = day.Exchange.Services.GetRequiredService<DurableTaskClient>();
        await durable.SuspendInstanceAsync(open.Id);
        await Eventually.ReadAsync(
            () => durable.GetInstanceAsync(open.Id),
            instance => instance!.RuntimeStatus == OrchestrationRuntimeStatus.Suspended);
    }

    private static Task SweepUntilAsync(Scenario day, TradeId adjusted) => Eventually.TrueAsync(async () =>
    {
        await day.Exchange.Platform.RunTimerAsync(nameof(OverdueCaseSweep.SweepOverdueCases));
        return (await day.ReadAsync(adjusted)).Status == TradeStatus.Adjusted;
    });

    private sealed class FailingListener : IRulingListener
    {
        public bool Failing { get; set; } = true;

        public Task ReceiveAsync(IReadOnlyList<Issued> rulings, CancellationToken ct) =>
            Failing ? Task.FromException(new IOException("The line is down.")) : Task.CompletedTask;
    }
}
