using Azure.Core;
using Azure.Data.Tables;
using Azure.Identity;
using Azure.Messaging.ServiceBus;
using Azure.Storage.Blobs;
using Azure.Storage.Queues;
using Microsoft.Extensions.Configuration;
using NomCloud.Contracts;
using NomCloud.Engine.Faults;

namespace NomCloud.Engine.Settings;

/// <summary>
/// The engine's clients, from a connection string or else the managed identity. One that has no setting is null,
/// and what would go to it waits on disk. The engine retries for as long as it takes, so they give up early.
/// </summary>
internal sealed class AzureClients
{
    private readonly IConfiguration configuration;
    private TokenCredential? identity;

    /// <exception cref="EngineStartException">A connection setting is malformed.</exception>
    public AzureClients(IConfiguration configuration, string engine)
    {
        this.configuration = configuration;
        Tables = Storage(
            "table",
            text => new TableServiceClient(text, WithFewRetries(new TableClientOptions())),
            uri => new TableServiceClient(uri, Identity, WithFewRetries(new TableClientOptions())));
        Blobs = Storage(
            "blob",
            text => new BlobServiceClient(text, WithFewRetries(new BlobClientOptions())),
            uri => new BlobServiceClient(uri, Identity, WithFewRetries(new BlobClientOptions())));
        Corrections = Storage(
            "queue",
            text => new QueueServiceClient(text, WithFewRetries(new QueueClientOptions())),
            uri => new QueueServiceClient(uri, Identity, WithFewRetries(new QueueClientOptions())))
            ?.GetQueueClient(AzureNames.CorrectionsQueue(engine));

        var options = new ServiceBusClientOptions
        {
            RetryOptions = { MaxRetries = 0, TryTimeout = TimeSpan.FromSeconds(30) },
        };
        Bus = From(SettingNames.ServiceBus, text => new ServiceBusClient(text, options))
            ?? From(SettingNames.ServiceBusNamespace, host => new ServiceBusClient(host, Identity, options));
    }

    public TableServiceClient? Tables { get; }

    public BlobServiceClient? Blobs { get; }

    public QueueClient? Corrections { get; }

    public ServiceBusClient? Bus { get; }

    private TokenCredential Identity => identity ??= ManagedIdentity(configuration);

    public static ManagedIdentityCredential ManagedIdentity(IConfiguration configuration) => new(
        configuration[SettingNames.ManagedIdentity] is { Length: > 0 } clientId
            ? ManagedIdentityId.FromUserAssignedClientId(clientId)
            : ManagedIdentityId.SystemAssigned);

    private static T WithFewRetries<T>(T options)
        where T : ClientOptions
    {
        options.Retry.MaxRetries = 1;
        options.Retry.Delay = TimeSpan.FromMilliseconds(100);
        options.Retry.NetworkTimeout = TimeSpan.FromSeconds(30);
        return options;
    }

    private T? Storage<T>(string service, Func<string, T> byConnectionString, Func<Uri, T> byIdentity)
        where T : class =>
        From(SettingNames.Storage, byConnectionString)
        ?? From(SettingNames.StorageAccount, name => byIdentity(new Uri($"https://{name}.{service}.core.windows.net")));

    private T? From<T>(string setting, Func<string, T> create)
        where T : class
    {
        try
        {
            return configuration[setting] is { Length: > 0 } value ? create(value) : null;
        }
        catch (Exception error) when (error is FormatException or ArgumentException or InvalidOperationException)
        {
            throw new EngineStartException($"The setting {setting} is malformed: {error.Message}", error);
        }
    }
}
