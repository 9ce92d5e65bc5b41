using Azure.Messaging.ServiceBus;
using NomCloud.Local.Host;

namespace NomCloud.Local.Tests.ExtensionHost;

/// <summary>The local host's loop, in place of Microsoft's Service Bus extension, which our feed lacks.</summary>
internal static class BusTrigger
{
    public static async Task RunAsync(Worker worker, HostSettings settings)
    {
        var (name, function) = worker.Functions.Single(
            each => (string?)each.Value.Trigger["type"] == "serviceBusTrigger");
        var trigger = function.Trigger;
        Assert.Equal(("Many", false), ((string?)trigger["cardinality"], (bool?)trigger["isSessionsEnabled"] ?? false));
        await using var client = new ServiceBusClient(settings.Connection($"{trigger["connection"]}"));
        var receiver = BusListener.Open(client, $"{trigger["topicName"]}", $"{trigger["subscriptionName"]}", settings);
        while (true)
        {
            await BusListener.ServeAsync(receiver, settings, TryInvokeAsync, default, default);
        }

        async Task<bool> TryInvokeAsync(string[] bodies)
        {
            var batch = new { collectionString = new { @string = bodies } };
            return (await Task.WhenAny([worker.InvokeAsync(name, batch, $"{Guid.NewGuid()}")])).IsCompletedSuccessfully;
        }
    }
}
