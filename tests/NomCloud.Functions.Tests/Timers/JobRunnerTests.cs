using System.Collections.Concurrent;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;
using NomCloud.Functions.Timers;
using NomCloud.Testing;

namespace NomCloud.Functions.Tests.Timers;

public sealed class JobRunnerTests : IDisposable
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(5);

    private readonly FakeTimeProvider wall = new(TestExchange.DefaultStart + Tick);
    private readonly ConcurrentQueue<string> runs = [];
    private readonly TestLog log = new();
    private readonly ServiceProvider services;

    public JobRunnerTests() => services = new ServiceCollection()
        .AddLogging(logging => logging.AddProvider(log))
        .AddSingleton<IConfiguration>(new ConfigurationBuilder()
            .AddInMemoryCollection([new("AzureWebJobs.off.Disabled", "true"), new("AzureWebJobs_too_Disabled", "1")])
            .Build())
        .AddSingleton<TimeProvider>(wall).AddSingleton<JobRunner>().BuildServiceProvider();

    [Fact]
    public async Task Each_job_keeps_its_period_though_one_fails_and_one_that_is_off_never_runs()
    {
        TimerJob[] jobs =
        [
            Job("fails", 5, () => throw new TimeoutException()), Job("often", 10), Job("seldom", 60),
            Job("off", 5), Job("too", 5), Job("renamed", 5) with { FormerName = "off" },
        ];

        for (var tick = 0; tick < 24; tick++, wall.Advance(Tick))
        {
            await FireAsync(jobs);
        }

        Assert.Equal([("fails", 24), ("often", 12), ("seldom", 2)], Counts());
        Assert.Equal(24, log.Lines.Count(line => line.Contains("The job fails failed")));
    }

    [Fact]
    public async Task A_slow_job_is_not_started_twice_and_holds_up_no_other()
    {
        var slow = new TaskCompletionSource();

        var run = FireAsync([Job("slow", 5, () => slow.Task), Job("quick", 5)]);
        await Eventually.TrueAsync(() =>
        {
            wall.Advance(Tick);
            return runs.Count(name => name == "quick") >= 3;
        });

        Assert.False(run.IsCompleted);
        slow.SetResult();
        await run;
        Assert.Contains(("slow", 1), Counts());
    }

    public void Dispose()
    {
        services.Dispose();
        log.Dispose();
    }

    private Task FireAsync(TimerJob[] jobs) =>
        services.GetRequiredService<JobRunner>().RunAsync("timer", jobs, durable: null!, default);

    private List<(string, int)> Counts() =>
        [.. runs.CountBy(name => name).Select(each => (each.Key, each.Value)).Order()];

    private TimerJob Job(string name, int seconds, Func<Task>? work = null) =>
        new(name, TimeSpan.FromSeconds(seconds), (_, _, _) =>
        {
            runs.Enqueue(name);
            return work?.Invoke() ?? Task.CompletedTask;
        });
}
