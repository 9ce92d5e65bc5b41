using Azure.Data.Tables;
using DurableTask.AzureStorage;
using NomCloud.Contracts;
using NomCloud.Local.Durable;
using NomCloud.Local.Tests.ExtensionHost;

namespace NomCloud.Local.Tests.OnExtensions;

/// <summary>
/// A platform without its functions, and an instance on Microsoft's extensions attached to it. The storage is what
/// the first release left, half a minute before its rulings' time for appeal runs out.
/// </summary>
public sealed class AttachedExchange : IAsyncLifetime
{
    private const string Hub = "NomCloud";

    internal TestExchange Exchange { get; private set; } = null!;

    internal AppInstance App { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        var storage = await AccountFixture.RestoreAsync(
            Path.Combine(AppContext.BaseDirectory, "Fixtures", "account-v1.jsonl"));
        await AsAzureWouldHaveItAsync(storage);
        var partnerStorage = await TestStorage.NewAccountAsync();
        Exchange = await TestExchange.StartAsync(options => options with
        {
            Storage = storage,
            ClockStart = EasternTime.Parse("2026-03-03T10:29:45"),
            Engines = ["successor"],
            FunctionsFolder = options.DataFolder,
            Settings = new Dictionary<string, string?>
            {
                ["AzureFunctionsJobHost:extensions:durableTask:hubName"] = Hub,
                ["NomCloud:PartnerStorage"] = partnerStorage,
                ["NomCloud:RouteSeconds"] = "300",
            },
        });
        App = await AppInstance.StartAsync(Exchange.Folder);
    }

    public async ValueTask DisposeAsync()
    {
        await (App?.DisposeAsync() ?? ValueTask.CompletedTask);
        await (Exchange?.DisposeAsync() ?? ValueTask.CompletedTask);
    }

    /// <summary>The local host had one partition, and kept in a table the timers that Azure keeps in queues.</summary>
    private static async Task AsAzureWouldHaveItAsync(string storage)
    {
        await new TableClient(storage, $"{Hub}Partitions").DeleteAsync();
        using var hub = new AzureStorageOrchestrationService(
            new() { StorageAccountClientProvider = new(storage), TaskHubName = Hub });
        await hub.CreateIfNotExistsAsync();
        foreach (var row in new TableClient(storage, $"{Hub}Timers")
            .Query<TableEntity>())
        {
            await hub.SendTaskOrchestrationMessageAsync(PendingTimer.From(row).ToMessage());
        }
    }
}
