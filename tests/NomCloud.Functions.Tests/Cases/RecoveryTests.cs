using Microsoft.DurableTask.Client;
using Microsoft.Extensions.DependencyInjection;
using NomCloud.Contracts;
using NomCloud.Functions.Cases;
using NomCloud.Functions.Clearing;
using NomCloud.Functions.Http;
using NomCloud.Functions.Rulings;
using NomCloud.Functions.Tests.Filings;
using NomCloud.Functions.Trades;
using NomCloud.Testing;

namespace NomCloud.Functions.Tests.Cases;

public sealed class RecoveryTests(SharedExchange shared) : IClassFixture<SharedExchange>
{
    [Fact]
    public async Task The_roll_call_takes_up_a_filing_and_a_decision_that_have_no_orchestration()
    {
        var day = await shared.NewDayAsync();
        var trade = await OfficialTests.TradeInWideMarketAsync(day);
        var docket = day.Exchange.Services.GetRequiredService<Docket>();
        var durable = day.Exchange.Services.GetRequiredService<DurableTaskClient>();
        async Task<CaseView> CallRollAsync(WaitingFor expected)
        {
            await day.Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(1));
            await day.Exchange.Platform.RunTimerAsync(nameof(RollCall.CallRoll));
            return await day.UntilAsync(await day.Official.GetAsync<CaseView>("/cases/F-LOST"), expected);
        }

        var by = new Caller(Role.Participant, day.SellerName);
        await docket.OpenAsync(
            new Case
            {
                Id = "F-LOST",
                Kind = CaseKind.Filing,
                ReceivedAt = day.Exchange.Now,
                By = by,
                Claim = new(null, null, null, null),
            },
            [trade.TradeId],
            default);
        await CallRollAsync(WaitingFor.OfficialPrice);

        await durable.TerminateInstanceAsync("F-LOST");
        await Eventually.ReadAsync(() => durable.GetInstanceAsync("F-LOST"), instance => instance!.IsCompleted);
        await docket.ChangeAsync("F-LOST", open => open with
        {
            Prices = [new(new(Price.FromCents(250), trade.TradeId), "Duty Official", day.Exchange.Now)],
            Revision = open.Revision + 1,
            Due = day.Exchange.Now,
        }, default);

        Assert.Equal(1, (await CallRollAsync(WaitingFor.AppealWindow)).Tally.Adjusted);
    }

    [Fact]
    public async Task The_roll_call_takes_the_turn_of_a_case_whose_orchestration_does_not_answer()
    {
        await using var exchange = await TestExchange.StartAsync(options => options with
        {
            Settings = new Dictionary<string, string?> { ["NomCloud:StalledSeconds"] = "1" },
        });
        var day = await Scenario.StartAsync(exchange);
        var trade = await OfficialTests.TradeInWideMarketAsync(day);
        var filing = await day.UntilAsync(await day.Seller.FileAsync(trade.TradeId), WaitingFor.OfficialPrice);
        var durable = exchange.Services.GetRequiredService<DurableTaskClient>();
        await durable.SuspendInstanceAsync(filing.Id);
        await Eventually.ReadAsync(
            () => durable.GetInstanceAsync(filing.Id),
            instance => instance!.RuntimeStatus == OrchestrationRuntimeStatus.Suspended);

        await day.Official.PostAsync(
            $"/cases/{filing.Id}/prices", new { prices = new[] { new { trade.TradeId, theoreticalPrice = 2.50 } } });

        await Eventually.TrueAsync(async () =>
        {
            await exchange.Platform.RunTimerAsync(nameof(RollCall.CallRoll));
            return (await day.ReadAsync(trade.TradeId)).Status == TradeStatus.Adjusted;
        });
    }

    [Fact]
    public async Task A_turn_that_fails_after_ruling_resumes_with_each_effect_once_and_the_full_time_to_appeal()
    {
        var listener = new FailingListener();
        await using var exchange = await TestExchange.StartAsync(options => options with
        {
            Services = services => services.AddSingleton<IRulingListener>(listener),
        });
        var day = await Scenario.StartAsync(exchange);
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

    private sealed class FailingListener : IRulingListener
    {
        public bool Failing { get; set; } = true;

        public Task HearAsync(Case open, IReadOnlyList<Issued> rulings, CancellationToken ct) =>
            Failing ? Task.FromException(new IOException("The line is down.")) : Task.CompletedTask;
    }
}
