using System.Collections.Concurrent;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using NomCloud.Contracts;
using NomCloud.Local.Bus;
using NomCloud.Local.Clock;
using NomCloud.Local.Host;

namespace NomCloud.Local.Tests.Host;

/// <summary><see cref="SampleFunctions"/> on the function host.</summary>
public sealed class SampleApp : IAsyncLifetime
{
    private readonly TempFolder folder = new();

    internal ConcurrentQueue<string> Seen { get; } = [];

    internal TestLog Log { get; } = new();

    internal LocalServiceBus Bus { get; } = LocalServiceBus.Start();

    internal string Storage { get; private set; } = "";

    internal MovableClock Clock { get; private set; } = null!;

    internal FunctionHost Host { get; private set; } = null!;

    internal DurableTaskClient Durable => Host.Services.GetRequiredService<DurableTaskClient>();

    public async ValueTask InitializeAsync()
    {
        Storage = await TestStorage.NewAccountAsync();
        await StartAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await Host.DisposeAsync();
        await Bus.DisposeAsync();
        folder.Dispose();
    }

    internal async Task RestartAsync()
    {
        await Host.DisposeAsync();
        await StartAsync();
    }

    internal async Task<T> ResultAsync<T>(string instance)
    {
        using var limit = new CancellationTokenSource(Eventually.Limit);
        return (await Durable.WaitForInstanceCompletionAsync(instance, getInputsAndOutputs: true, limit.Token))
            .ReadOutputAs<T>()!;
    }

    private async Task StartAsync()
    {
        var settings = new ConfigurationBuilder().AddInMemoryCollection(new Dictionary<string, string?>
        {
            [SettingNames.Storage] = Storage,
            [SettingNames.ServiceBus] = Bus.ConnectionString,
            ["Sample:Queue"] = "samples",
            ["AzureFunctionsJobHost:extensions:queues:visibilityTimeout"] = "00:00:00",
            ["AzureFunctionsJobHost:extensions:queues:maxPollingInterval"] = "00:00:00.2",
        }).Build();
        Clock = MovableClock.Open(folder.File("clock.json"), TestExchange.DefaultStart);
        Host = new FunctionHost(
            [typeof(SampleFunctions)], settings, Clock, port: 0, services =>
                services.AddSingleton(Seen).AddLogging(logs => logs.AddProvider(Log)));
        await Host.StartAsync(CancellationToken.None);
    }
}
