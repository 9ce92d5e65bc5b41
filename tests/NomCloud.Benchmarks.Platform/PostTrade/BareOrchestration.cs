using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using NomCloud.Contracts;
using NomCloud.Local.Clock;
using NomCloud.Local.Host;
using NomCloud.Testing;

namespace NomCloud.Benchmarks.Platform.PostTrade;

/// <summary>An orchestration of two activities that do nothing: the most that this task hub can give.</summary>
internal sealed class BareOrchestration(CountdownEvent left)
{
    /// <summary>How long it takes to start some, a few at a time, and for the last activity of each to run.</summary>
    public static async Task<Took> TimeAsync(int count, int atOnce)
    {
        var settings = new ConfigurationBuilder()
            .AddInMemoryCollection([new(SettingNames.Storage, await TestStorage.NewAccountAsync())]).Build();
        using var folder = new TempFolder();
        using var left = new CountdownEvent(count);
        var clock = MovableClock.Open(folder.File("clock.json"), TestExchange.DefaultStart);
        await using var host = new FunctionHost(
            [typeof(BareOrchestration)],
            settings,
            clock,
            port: 0,
            services => services.AddSingleton(left).AddLogging());
        await host.StartAsync(CancellationToken.None);
        var durable = host.Services.GetRequiredService<DurableTaskClient>();
        return await Took.ByAsync(async () =>
        {
            await Parallel.ForAsync(
                0,
                count,
                new ParallelOptions { MaxDegreeOfParallelism = atOnce },
                async (_, ct) => await durable.ScheduleNewOrchestrationInstanceAsync(nameof(Bare), ct));
            while (!left.IsSet)
            {
                await Task.Delay(20);
            }
        });
    }

    [Function(nameof(Bare))]
    public static async Task Bare([OrchestrationTrigger] TaskOrchestrationContext context)
    {
        await context.CallActivityAsync(nameof(Nothing), false);
        await context.CallActivityAsync(nameof(Nothing), true);
    }

    [Function(nameof(Nothing))]
    public void Nothing([ActivityTrigger] bool last) => _ = last && !left.IsSet && left.Signal();
}
