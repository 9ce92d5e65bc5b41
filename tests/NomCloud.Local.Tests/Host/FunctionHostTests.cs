using System.Net;
using System.Text;
using Azure.Messaging.ServiceBus;
using Azure.Storage.Queues;
using DurableTask.Core.Exceptions;
using Grpc.Core;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;
using NomCloud.Contracts;
using NomCloud.Functions.Orchestration;
using NomCloud.Local.Host;
using static NomCloud.Local.Tests.Host.SampleFunctions;

namespace NomCloud.Local.Tests.Host;

public sealed class FunctionHostTests(SampleApp app) : IClassFixture<SampleApp>
{
    [Fact]
    public async Task An_HTTP_function_gets_its_route_values_and_only_its_own_methods()
    {
        using var http = new HttpClient { BaseAddress = app.Host.Address };

        Assert.Equal("a b|c/d|1|True", await http.GetStringAsync("echo/a%20b/c/d?q=1"));
        Assert.Equal("a|||True", await http.GetStringAsync("echo/a"));
        Assert.Equal(HttpStatusCode.MethodNotAllowed, (await http.DeleteAsync("echo/a")).StatusCode);
    }

    [Fact]
    public async Task A_body_over_the_hosts_limit_never_reaches_its_function()
    {
        using var http = new HttpClient { BaseAddress = app.Host.Address };
        async Task<HttpStatusCode> SendAsync(int bytes) => (await http.SendAsync(
            new(HttpMethod.Get, "echo/a") { Content = new ByteArrayContent(new byte[bytes]) })).StatusCode;

        Assert.Equal(HttpStatusCode.OK, await SendAsync(HttpRoutes.MostBodyBytes));
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, await SendAsync(HttpRoutes.MostBodyBytes + 1));
    }

    [Fact]
    public async Task The_purge_takes_a_finished_instance_and_leaves_a_live_one()
    {
        await StartWaitingAsync("live", new Plan(app.Clock.GetUtcNow().AddYears(9)));
        var finished = await app.Durable.ScheduleNewOrchestrationInstanceAsync(nameof(Persist), "to be purged");
        await app.ResultAsync<string>(finished);

        await HistoryPurge.PurgeAsync(DateTimeOffset.UtcNow, app.Durable, default);

        Assert.Null(await app.Durable.GetInstanceAsync(finished));
        Assert.NotNull(await app.Durable.GetInstanceAsync("live"));
    }

    [Fact]
    public async Task A_failed_batch_comes_again()
    {
        await using var client = new ServiceBusClient(app.Bus.ConnectionString);

        await client.CreateSender(AzureNames.TradesTopic)
            .SendMessagesAsync([new("bus flaky") { SessionId = "A" }, new("bus last") { SessionId = "A" }]);

        await Eventually.TrueAsync(() => app.Seen.Contains("bus flaky") && app.Seen.Contains("bus last"));
        Assert.Equal(["fail once", "bus flaky"], app.Seen.Where(text => text is "fail once" or "bus flaky"));
    }

    [Fact]
    public async Task A_queue_message_is_poison_after_five_tries_or_at_once_if_it_is_not_Base64()
    {
        var queue = new QueueClient(app.Storage, "samples");
        var poison = new QueueClient(app.Storage, "samples-poison");
        await Task.WhenAll(queue.CreateIfNotExistsAsync(), poison.CreateIfNotExistsAsync());
        static string Encoded(string text) => Convert.ToBase64String(Encoding.UTF8.GetBytes(text));

        await queue.SendMessageAsync("{not Base64}");
        await queue.SendMessageAsync(Encoded("fail in the queue"));
        await queue.SendMessageAsync(Encoded("§6"));

        await Eventually.TrueAsync(async () => (await queue.GetPropertiesAsync()).Value.ApproximateMessagesCount == 0);
        Assert.Equal(
            ["{not Base64}", Encoded("fail in the queue")],
            poison.PeekMessages(32).Value.Select(message => message.MessageText));
        Assert.Equal(
            (5, 1), (app.Seen.Count(text => text == "fail in the queue"), app.Seen.Count(text => text == "§6")));
    }

    [Fact]
    public void A_function_that_names_a_missing_setting_is_off_and_says_why() =>
        Assert.Contains(
            "Warning: The function FromUnnamedQueue is off: The setting Sample:Missing is missing.", app.Log.Lines);

    [Fact]
    public Task A_timer_function_runs_on_its_schedule() =>
        Eventually.TrueAsync(() => app.Seen.Count(text => text == "tick, late: False") >= 2);

    [Fact]
    public async Task An_activity_is_retried_by_its_policy_and_then_fails_its_caller()
    {
        var id = await app.Durable.ScheduleNewOrchestrationInstanceAsync(nameof(Persist), "fail thrice");

        Assert.Equal("told to fail thrice", await app.ResultAsync<string>(id));
        Assert.Equal(3, app.Seen.Count(text => text == "fail thrice"));
    }

    [Fact]
    public async Task Moving_the_clock_fires_only_the_timers_that_are_due_even_after_a_restart()
    {
        var start = app.Clock.GetUtcNow();
        await StartWaitingAsync("soon", new Plan(start.AddMinutes(30)));
        await StartWaitingAsync("later", new Plan(start.AddHours(1), Then: start.AddDays(10)));

        await app.RestartAsync();
        await app.Clock.TryMoveAsync(start.AddHours(2));

        Assert.InRange(
            (await app.ResultAsync<SampleFunctions.Outcome>("soon")).At, start.AddHours(2), app.Clock.GetUtcNow());
        await Eventually.TrueAsync(() => app.Seen.Count(text => text == "later waits") >= 2);
        Assert.False((await app.Durable.GetInstanceAsync("later"))!.IsCompleted);

        await app.Clock.TryMoveAsync(start.AddDays(10).AddMilliseconds(-200));

        Assert.InRange(
            (await app.ResultAsync<SampleFunctions.Outcome>("later")).At, start.AddDays(10), app.Clock.GetUtcNow());
    }

    [Fact]
    public async Task A_live_instance_takes_events_and_refuses_a_second_start_and_a_finished_one_does_the_opposite()
    {
        var plan = new Plan(app.Clock.GetUtcNow().AddYears(1));
        await StartWaitingAsync("case", plan);

        await Assert.ThrowsAsync<OrchestrationAlreadyExistsException>(() => StartWaitingAsync("case", plan));
        await app.Durable.RaiseEventAsync("case", "answer", "yes");
        var outcome = await app.ResultAsync<SampleFunctions.Outcome>("case");
        Assert.Equal(("yes", "2"), (outcome.Answer, outcome.Version));

        var tooLate = await Assert.ThrowsAsync<RpcException>(() => app.Durable.RaiseEventAsync("case", "answer", "no"));
        var missing = await Assert.ThrowsAsync<RpcException>(
            () => app.Durable.RaiseEventAsync("nobody", "answer", "no"));
        Assert.Equal((StatusCode.FailedPrecondition, StatusCode.NotFound), (tooLate.StatusCode, missing.StatusCode));

        await StartWaitingAsync("case", plan);
        await app.Durable.TerminateInstanceAsync("case");
        await Eventually.TrueAsync(
            async () =>
                (await app.Durable.GetInstanceAsync("case"))!.RuntimeStatus == OrchestrationRuntimeStatus.Terminated);
    }

    private async Task StartWaitingAsync(string id, Plan plan)
    {
        var before = app.Seen.Count(text => text == $"{id} waits");
        await app.Durable.ScheduleNewOrchestrationInstanceAsync(nameof(Wait), plan, new StartOrchestrationOptions(id));
        await Eventually.TrueAsync(() => app.Seen.Count(text => text == $"{id} waits") > before);
    }
}
