using System.Collections.Concurrent;
using NomCloud.Platform.Tests.Deployments;

namespace NomCloud.Platform.Tests.Days;

/// <summary>
/// Plays days: in each hour it sets a few stories going, injects a fault, and goes on with the next few.
/// </summary>
internal sealed class Player(IDeployment deployment, Users users, Action<string> say)
{
    private static readonly TimeSpan PastAppeal = TimeSpan.FromMinutes(31);

    public async Task PlayAsync(IEnumerable<Day> days)
    {
        using var stop = new CancellationTokenSource();
        var flow = new OrderFlow(users.Client);
        var flowing = flow.RunAsync(stop.Token);
        try
        {
            foreach (var day in days)
            {
                await deployment.MoveClockAsync(Hour.Morning.On(day.Date));
                await flow.OpenAsync();
                await PlayAsync(day);
                say($"{day.Date:O} is over, after {deployment.Counts.Kills} kills.");
            }
        }
        finally
        {
            await stop.CancelAsync();
        }

        await flowing;
        deployment.StopFaults();
        await flow.CancelRestingAsync();
    }

    /// <summary>Lets each time to appeal run out. True if no case is then open.</summary>
    public async Task<bool> CloseCasesAsync()
    {
        var open = (await users.Client.GetAsync<Page<CaseView>>("/queue?limit=1000")).Items;
        if (open.Any(each => each.WaitingFor == WaitingFor.AppealWindow))
        {
            await deployment.MoveClockAsync((await users.Client.GetAsync<Health>("/health")).Now + PastAppeal);
        }

        return open.Count == 0;
    }

    private async Task PlayAsync(Day day)
    {
        var next = day.Stories
            .Select(story => (Hour: Hour.Morning, Story: story.Play(users).GetAsyncEnumerator()))
            .ToArray();
        foreach (var hour in Enum.GetValues<Hour>())
        {
            await deployment.MoveClockAsync(hour.On(day.Date));
            var faults = day.Faults[hour].ToList();
            var rounds = Enumerable.Range(0, next.Length).Where(story => next[story].Hour == hour)
                .Index().ToLookup(due => (due.Index + faults.Count) % (faults.Count + 1), due => due.Item);
            ConcurrentBag<Task> playing = [];
            await Task.WhenAll(faults.Index().GroupBy(each => each.Item.Lane).Select(async lane =>
            {
                foreach (var (round, timed) in lane)
                {
                    playing.Add(Task.WhenAll(rounds[round].Select(ResumeAsync)));
                    await deployment.InjectAsync(timed);
                }
            }));

            Task LastCalls() => Task.WhenAll([.. playing, .. rounds[faults.Count].Select(ResumeAsync)]);
            await (hour.EndsInOutage()
                ? deployment.OutageAsync(LastCalls, busFirst: hour == Hour.Morning, (hour + 1).On(day.Date))
                : LastCalls());
            var kinds = faults.CountBy(timed => timed.Fault).Select(kind => $"{kind.Key} {kind.Value}");
            say($"  {hour}: {string.Join(", ", kinds)}");

            async Task ResumeAsync(int story)
            {
                while (next[story].Hour == hour && await next[story].Story.MoveNextAsync())
                {
                    next[story].Hour = next[story].Story.Current;
                }
            }
        }
    }
}
