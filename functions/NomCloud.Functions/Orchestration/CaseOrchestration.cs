using System.Text.Json;
using Microsoft.DurableTask;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Orchestration;

/// <summary>
/// The calls and waits that the orchestrators are written in. Tables hold all that has been decided, so a procedure may
/// be started again from its first line at any time. That is done when it reaches its last line with its case still
/// open, when an activity has used up its retries, and before its history grows long.
/// </summary>
internal sealed class CaseOrchestration
{
    public static readonly TimeSpan LongestRetryPause = TimeSpan.FromSeconds(30);

    private const int MostWaits = 25;

    // Few enough to leave the other cases their share of the workers.
    private const int BatchesAtOnce = 4;

    private static readonly TaskOptions Retried = TaskOptions.FromRetryPolicy(new RetryPolicy(
        maxNumberOfAttempts: 12, TimeSpan.FromMilliseconds(250), backoffCoefficient: 2, LongestRetryPause));

    private readonly TaskOrchestrationContext context;
    private readonly CaseRun run;
    private readonly Dictionary<CaseEvent, Task> events = [];
    private bool finished;
    private int waits;

    private CaseOrchestration(TaskOrchestrationContext context, CaseRun run) =>
        (this.context, this.run) = (context, run);

    private bool IsOver => finished || waits >= MostWaits;

    public static async Task RunAsync(
        TaskOrchestrationContext context, CaseRun run, Func<CaseOrchestration, Task> procedure)
    {
        var orchestration = new CaseOrchestration(context, run);
        try
        {
            await procedure(orchestration);
        }
        catch (TaskFailedException)
        {
            // The activity has logged the failure and put it on the case.
        }

        if (orchestration.finished)
        {
            orchestration.Show("finished");
            return;
        }

        // An event that is still unread was for something stored, which the first activity will find.
        context.ContinueAsNew(run, preserveUnprocessedEvents: false);
    }

    /// <summary>Runs one step of the case.</summary>
    public Task<CaseState> CallAsync(string activity) => CallAsync(activity, run);

    /// <summary>
    /// Runs an activity on each batch, a few at a time, and then one that stores the sum of their progress.
    /// </summary>
    public async Task<CaseState> FanOutAsync(FanOut fanOut, string onBatch, string conclude)
    {
        var results = new BatchResults(run, fanOut.Revision, fanOut.Trades, fanOut.Start);
        foreach (var (index, wave) in fanOut.Batches.Chunk(BatchesAtOnce).Index())
        {
            if (index > 0)
            {
                await context.CallActivityAsync(nameof(CaseActivities.ShowTally), results, Retried);
            }

            var progress = await OnEachAsync(wave, onBatch);
            results = results with { Progress = progress.Aggregate(results.Progress, (sum, each) => sum.Plus(each)) };
        }

        return await CallAsync(conclude, results);
    }

    /// <summary>Runs an activity on each batch, a few at a time, for its effect alone.</summary>
    public async Task FanOutAsync(FanOut fanOut, string onBatch)
    {
        foreach (var wave in fanOut.Batches.Chunk(BatchesAtOnce))
        {
            await OnEachAsync(wave, onBatch);
        }
    }

    /// <summary>
    /// Waits for trades, the tape, a market's notice or another case, until the case's next deadline.
    /// </summary>
    public Task WaitForEvidenceAsync(CaseState state) => WaitAsync("waitForEvidence", state, state.Next);

    /// <summary>Waits for the other party's answer, until the cutoff.</summary>
    public Task WaitForPartyAsync(CaseState state) => WaitAsync("waitForParty", state, state.Next);

    /// <summary>Waits for other exchanges' messages, until it is time to remind them or to count again.</summary>
    public Task WaitForPartnersAsync(CaseState state) => WaitAsync("waitForPartners", state, state.Next);

    /// <summary>Waits until the time to appeal has passed, or an appeal has been decided.</summary>
    public Task WaitOutAppealsAsync(CaseState state) => WaitAsync("waitOutAppeals", state, state.Next);

    /// <summary>Waits for an Official until the case's next deadline, with reminders and then escalation.</summary>
    public async Task WaitForOfficialAsync(CaseState state)
    {
        const string phase = "waitForOfficial";
        while (state.RemindAt is { } reminder && reminder < state.Next)
        {
            if (await WaitAsync(phase, state, reminder))
            {
                return;
            }

            state = await CallAsync(nameof(CaseActivities.RemindOfficials));
        }

        await WaitAsync(phase, state, state.Next);
    }

    private async Task<CaseState> CallAsync(string activity, object input)
    {
        if (IsOver)
        {
            return CaseState.Finished;
        }

        Show(activity);
        var state = await context.CallActivityAsync<CaseState>(activity, input, Retried);
        finished = state.IsFinished;
        return state;
    }

    private Task<CaseProgress[]> OnEachAsync(TradeBatch[] batches, string activity)
    {
        Show(activity);
        return Task.WhenAll(batches.Select(batch =>
            context.CallActivityAsync<CaseProgress>(activity, new BatchRun(run, batch), Retried)));
    }

    /// <returns>Whether an event ended the wait, and not its timer.</returns>
    private async Task<bool> WaitAsync(string phase, CaseState state, DateTimeOffset until)
    {
        if (IsOver)
        {
            return true;
        }

        waits++;
        Show(phase, state);
        until -= state.ClockOffset;
        if (TakeEvents() || until.UtcDateTime <= context.CurrentUtcDateTime)
        {
            return until.UtcDateTime > context.CurrentUtcDateTime;
        }

        using var unwanted = new CancellationTokenSource();
        await Task.WhenAny([context.CreateTimer(until.UtcDateTime, unwanted.Token), .. events.Values]);
        unwanted.Cancel();
        return TakeEvents();
    }

    // A wait for an event is never cancelled, because an event that arrives as it is would be lost.
    private bool TakeEvents()
    {
        var any = false;
        foreach (var name in Enum.GetValues<CaseEvent>())
        {
            while (!events.TryGetValue(name, out var wait) || wait.IsCompleted)
            {
                any |= wait is not null;
                events[name] = context.WaitForExternalEvent<object?>($"{name}");
            }
        }

        return any;
    }

    private void Show(string phase, CaseState? state = null) => context.SetCustomStatus(new CaseStatus(
        run.CaseId, JsonNamingPolicy.CamelCase.ConvertName(phase), state?.WaitingFor.Name(), state?.Until));
}

/// <summary>An orchestration's custom status, for whoever looks at the task hub.</summary>
internal sealed record CaseStatus(string CaseId, string Phase, string? WaitingFor, DateTimeOffset? Until);
