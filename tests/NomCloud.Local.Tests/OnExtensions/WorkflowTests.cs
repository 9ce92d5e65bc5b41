using System.Net;
using Azure.Storage.Queues;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.DependencyInjection;
using NomCloud.Contracts;
using NomCloud.Functions;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Records.Trades;
using NomCloud.Local.Host;

namespace NomCloud.Local.Tests.OnExtensions;

/// <summary>
/// The process that Azure runs, driven by Microsoft's extensions, with the sweep of overdue cases off.
/// </summary>
public sealed class WorkflowTests(AttachedExchange shared) : IClassFixture<AttachedExchange>, IDisposable
{
    private static readonly List<FunctionMethod> Functions =
        [.. FunctionMethod.FindIn(typeof(PostTrade).Assembly.GetTypes())];

    private static readonly PanelMember[] Panel =
    [
        new("A", "Firm 1", PanelSeat.MarketMaker), new("B", "Firm 2", PanelSeat.Industry),
        new("C", "Firm 3", PanelSeat.Industry),
    ];

    private DurableTaskClient Hub => shared.App.Hub;

    // The first release's cases are left waiting for Officials.
    public void Dispose() =>
        Assert.True(shared.App.Warnings.All(line => line.Contains("is escalated")), shared.App.Output);

    [Fact]
    public void The_worker_loads_the_same_functions_as_the_local_host() =>
        Assert.Equal(Functions.Select(function => function.Name).Order(), shared.App.Functions.Order());

    [Fact]
    public async Task Every_HTTP_function_answers_a_caller_without_a_key()
    {
        var statuses = new List<HttpStatusCode>();
        foreach (var trigger in Functions.Select(function => function.Trigger).OfType<HttpTriggerAttribute>())
        {
            var path = string.Join('/', RoutePatternFactory.Parse(trigger.Route!).PathSegments.Select(segment =>
                string.Concat(segment.Parts.Select(part => (part as RoutePatternLiteralPart)?.Content ?? "x"))));

            using var answer = await shared.Exchange.Operator.As(null).SendAsync(new(trigger.Methods![0]), path);

            Assert.True(answer.StatusCode < HttpStatusCode.InternalServerError, $"{path}: {answer.StatusCode}");
            statuses.Add(answer.StatusCode);
        }

        Assert.Contains(HttpStatusCode.Unauthorized, statuses);
    }

    [Fact]
    public async Task A_filing_and_its_appeal_finish_though_the_worker_is_killed()
    {
        var day = await Scenario.StartNowAsync(shared.Exchange);
        var ids = await day.TradesAsync(3);
        var filing = await day.Seller.FileAsync(ids);

        await shared.App.KillWorkerAsync();

        await AffirmAsync(day, (await day.RuledAsync(filing)).Id);
        await FinishedAsync("Filing", filing.Id);
        Assert.All(
            await Task.WhenAll(ids.Select(day.ReadAsync)),
            trade => Assert.Equal((2.35m, true, 2), (trade.Price.Dollars, trade.Final, trade.Rulings.Count)));
        Assert.Single((await day.Buyer.GetAsync<LogPage<Charge>>("/charges")).Items);
    }

    [Fact]
    public async Task An_own_motion_and_a_halt_finish()
    {
        var day = await Scenario.StartNowAsync(shared.Exchange);
        var (moved, halted) = (await day.TradeAsync(), await day.TradeAsync());

        var motion = await day.Official.PostAsync<CaseView>("/own-motions", new { tradeIds = new[] { moved.TradeId } });
        await day.SendAsync(new { type = "halt", day.Underlying, kind = "primaryMarket", from = halted.At });

        var halt = (await day.UntilAsync(halted.TradeId, trade => trade.Rulings is [{ AppealBy: not null }]))
            .Rulings[0];
        await Task.WhenAll(AffirmAsync(day, (await day.RuledAsync(motion)).Id), AffirmAsync(day, halt.CaseId));
        await Task.WhenAll(FinishedAsync("OwnMotion", motion.Id), FinishedAsync("Halt", halt.CaseId));
        Assert.Equal(TradeStatus.Adjusted, (await day.ReadAsync(moved.TradeId)).Status);
        Assert.Equal(TradeStatus.Nullified, (await day.ReadAsync(halted.TradeId)).Status);
    }

    [Fact]
    public async Task An_agreement_finishes_its_notice_is_posted_from_the_queue_and_its_history_is_purged()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        await using var firm = builder.Build();
        var posted = new TaskCompletionSource();
        firm.Run(_ =>
        {
            posted.TrySetResult();
            return Task.CompletedTask;
        });
        await firm.StartAsync();
        var day = await Scenario.StartNowAsync(shared.Exchange);
        await day.Exchange.Operator.PostAsync("/webhooks", new { party = day.BuyerName, url = firm.Urls.Single() });
        var (trade, before) = (await day.TradeAsync(), DateTimeOffset.UtcNow);

        var proposal = await day.Seller.PostAsync<CaseView>("/agreements", new { trade.TradeId, price = 2.60 });
        await posted.Task.WaitAsync(Eventually.Limit);
        await HistoryPurge.PurgeAsync(before, Hub, default);
        await day.Buyer.PostAsync($"/agreements/{proposal.Id}/confirmation");

        var instance = await FinishedAsync("Agreement", proposal.Id);
        await HistoryPurge.PurgeAsync(before, Hub, default);
        Assert.NotNull(await Hub.GetInstanceAsync(instance));
        await HistoryPurge.PurgeAsync(DateTimeOffset.UtcNow, Hub, default);
        Assert.Null(await Hub.GetInstanceAsync(instance));
        Assert.NotEmpty(await Hub.GetAllInstancesAsync().Where(each => each.IsRunning).ToListAsync());
        Assert.Equal(2.60m, (await day.ReadAsync(trade.TradeId)).Price.Dollars);
        (await day.Exchange.Operator.SendAsync(HttpMethod.Delete, $"/webhooks?party={day.BuyerName}")).Dispose();
    }

    [Fact]
    public async Task A_market_event_finishes()
    {
        var day = await Scenario.StartNowAsync(shared.Exchange);
        var trade = await day.TradeAsync(new Fill(2.05m, 400_000));
        var scope = new EventScope(trade.At.AddSeconds(-1), trade.At) { Underlyings = [day.Underlying] };

        var market = await day.Official.PostAsync<MarketEventView>("/market-events", scope);
        await day.Official.PostAsync($"/market-events/{market.Id}/proposals", scope);

        await FinishedAsync("MarketEvent", market.Id);
        Assert.Equal(ReviewKind.SignificantMarketEvent, (await day.ReadAsync(trade.TradeId)).Rulings.Single().Kind);
    }

    [Fact]
    public async Task A_partners_ruling_on_a_routed_order_is_read_by_the_timer_and_completed()
    {
        var day = await Scenario.StartNowAsync(shared.Exchange);
        var (staff, offer) = (day.Exchange.Operator, Price.FromDollars(3.50m));
        (await staff.SendAsync(HttpMethod.Put, "/partners/ISE", "{}")).EnsureSuccessStatusCode();
        var queue = new QueueClient(new Uri((await staff.PostAsync<PartnerAccess>("/partners/ISE/access")).Queue));
        Assert.DoesNotContain(queue.Uri.Segments[1].Trim('/'), staff.Connection.Storage!.Split('=', ';'));
        Task SayAsync(PartnerMessage message) =>
            queue.SendMessageAsync(Convert.ToBase64String(PartnerJson.Write(message with { From = "ISE" }).Single()));
        var series = await day.ListAsync(new Fill { Away = null });
        var events = await day.SendAsync(
            new { type = "awayQuote", series, exchange = "ISE", bid = 2.50m, bidSize = 10, ask = offer, askSize = 10 },
            new
            {
                type = "order",
                id = "B",
                series,
                participant = day.BuyerName,
                capacity = "customer",
                side = "buy",
                quantity = 10,
                price = offer,
                routable = true,
            });
        var route = events.Single(each => each.GetProperty("type").ValueEquals("routed")).GetProperty("routeId");

        // Intake has the route by the time that it has a later trade.
        await day.TradeAsync();
        await Eventually.TrueAsync(async () => (await day.Exchange.Services.GetRequiredService<CursorStore>()
            .FindAsync("successor", day.Underlying, default)).Runs is [{ From: 1, Through: >= 2 }]);
        await SayAsync(new RouteAnswer(route.GetString()!, [new("T1", offer, 10)]));
        await SayAsync(new LinkageRuled([new("T1", 1, Price: null)]));

        var id = (await day.StoredAsync(new(day.Underlying, day.Day, 2))).TradeId;
        var busted = await day.UntilAsync(id, trade => trade.Status == TradeStatus.Nullified);
        await FinishedAsync("Linkage", busted.Rulings.Single().CaseId);
        (await staff.SendAsync(HttpMethod.Delete, "/partners/ISE")).EnsureSuccessStatusCode();
    }

    [Fact]
    public async Task A_filing_that_the_first_release_left_replays_and_is_made_final_by_a_durable_timer()
    {
        const string id = "F-6F57B5FDBB5220AE7336";
        var official = shared.Exchange.Official;

        // With the sweep off, only the old instance's own replay can hand the case over.
        await Eventually.ReadAsync(
            () => official.GetAsync<CaseView>($"/cases/{id}"), view => view.WaitingFor == WaitingFor.Nothing);

        Assert.Equal(new Tally(1, Adjusted: 1, Final: 1), (await official.GetAsync<CaseView>($"/cases/{id}")).Tally);
    }

    private async Task AffirmAsync(Scenario day, string caseId)
    {
        var appeal = await day.Buyer.PostAsync<CaseView>("/appeals", new { caseId, grounds = "The quote was stale." });
        await day.UntilAsync(appeal, WaitingFor.Panel);
        await day.Official.PostAsync($"/appeals/{appeal.Id}/panel", new { members = Panel });
        await day.UntilAsync(appeal, WaitingFor.Council);
        await day.Official.PostAsync($"/appeals/{appeal.Id}/decision", new { decision = "affirm", reasons = "Good." });
        await FinishedAsync("Appeal", appeal.Id);
    }

    /// <returns>The id of the case's instance.</returns>
    private async Task<string> FinishedAsync(string workflow, string caseId)
    {
        var ended = Assert.Single(await Eventually.ReadAsync(
            async () => await Hub.GetAllInstancesAsync(new OrchestrationQuery(InstanceIdPrefix: caseId)).ToListAsync(),
            found => found.Count > 0 && found.TrueForAll(each => each.IsCompleted)));
        Assert.Equal(
            ($"{workflow}Orchestrator", OrchestrationRuntimeStatus.Completed), (ended.Name, ended.RuntimeStatus));
        return ended.InstanceId;
    }
}
