using System.Collections.Concurrent;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using NomCloud.Local.Host;

namespace NomCloud.Local.Tests.Host;

public sealed class TimerListenerTests
{
    [Fact]
    public async Task A_run_that_outlasts_several_times_is_followed_at_once_by_one_more()
    {
        var start = new DateTimeOffset(2026, 3, 2, 15, 0, 0, TimeSpan.Zero);
        var (wall, runs) = (new FakeTimeProvider(start), new ConcurrentQueue<DateTimeOffset>());
        await using var services = new ServiceCollection().AddSingleton(wall).AddSingleton(runs).BuildServiceProvider();
        var function = FunctionMethod.FindIn([typeof(SlowAtFirst)]).Single();
        var listener = new TimerListener(
            function, (TimerTriggerAttribute)function.Trigger, new HostSettings(new ConfigurationBuilder().Build()),
            new Invoker(services, NullLogger<Invoker>.Instance), NullLogger.Instance, wall);
        using var stop = new CancellationTokenSource();

        var running = listener.RunAsync(stop.Token, CancellationToken.None);
        await Eventually.TrueAsync(() => runs.Count > 1);
        await stop.CancelAsync();
        await running;

        Assert.Equal([start, start.AddSeconds(17)], runs);
    }

    internal sealed class SlowAtFirst(FakeTimeProvider wall, ConcurrentQueue<DateTimeOffset> runs)
    {
        [Function(nameof(Run))]
        public void Run([TimerTrigger("*/5 * * * * *", RunOnStartup = true)] TimerInfo timer)
        {
            runs.Enqueue(wall.GetUtcNow());
            wall.Advance(TimeSpan.FromSeconds(runs.Count == 1 ? 17 : 0));
        }
    }
}
