using System.Collections.Concurrent;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;
using NomCloud.Contracts;

namespace NomCloud.Local.Tests.Host;

/// <summary>One function of each kind. They write what they see to a list, and fail when their input says so.</summary>
internal sealed class SampleFunctions(ConcurrentQueue<string> seen)
{
    [Function(nameof(Wait))]
    public static async Task<Outcome> Wait([OrchestrationTrigger] TaskOrchestrationContext context, Plan plan)
    {
        await context.CallActivityAsync(nameof(Note), $"{context.InstanceId} waits");
        using var answered = new CancellationTokenSource();
        var answer = context.WaitForExternalEvent<string>("answer");
        var first = await Task.WhenAny(answer, context.CreateTimer(plan.Until.UtcDateTime, answered.Token));
        answered.Cancel();
        if (plan.Then is { } next)
        {
            context.ContinueAsNew(new Plan(next));
        }

        return new Outcome(first == answer ? await answer : null, context.CurrentUtcDateTime, context.Version);
    }

    [Function(nameof(Persist))]
    public static async Task<string> Persist([OrchestrationTrigger] TaskOrchestrationContext context, string text)
    {
        try
        {
            await context.CallActivityAsync(
                nameof(Note), text, TaskOptions.FromRetryPolicy(new RetryPolicy(3, TimeSpan.FromMilliseconds(10))));
            return "done";
        }
        catch (TaskFailedException failure)
        {
            return failure.FailureDetails.ErrorMessage;
        }
    }

    [Function(nameof(Echo))]
    public static async Task<IResult> Echo(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "echo/{first}/{*rest}")] HttpRequest request,
        string first,
        string? rest,
        [DurableClient] DurableTaskClient client,
        CancellationToken cancellation) =>
        Results.Text(
            $"{first}|{rest}|{request.Query["q"]}|{await client.GetInstanceAsync(first, cancellation) is null}");

    [Function(nameof(Note))]
    public void Note([ActivityTrigger] string text)
    {
        seen.Enqueue(text);
        if (text.StartsWith("fail", StringComparison.Ordinal))
        {
            throw new InvalidOperationException($"told to {text}");
        }
    }

    [Function(nameof(FromQueue))]
    public void FromQueue([QueueTrigger("%Sample:Queue%")] string text) => Note(text);

    [Function(nameof(FromUnnamedQueue))]
    public void FromUnnamedQueue([QueueTrigger("%Sample:Missing%")] string text) => Note(text);

    [Function(nameof(FromBus))]
    public void FromBus(
        [ServiceBusTrigger(
            AzureNames.TradesTopic,
            AzureNames.PostTradeSubscription,
            Connection = SettingNames.ServiceBus,
            IsBatched = true)]
        string[] bodies)
    {
        foreach (var body in bodies)
        {
            Note(body == "bus flaky" && !seen.Contains("fail once") ? "fail once" : body);
        }
    }

    [Function(nameof(EverySecond))]
    public void EverySecond([TimerTrigger("* * * * * *")] TimerInfo timer) => Note($"tick, late: {timer.IsPastDue}");

    public sealed record Plan(DateTimeOffset Until, DateTimeOffset? Then = null);

    public sealed record Outcome(string? Answer, DateTimeOffset At, string Version);
}
