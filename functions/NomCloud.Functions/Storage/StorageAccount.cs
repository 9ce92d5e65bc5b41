using Azure.Core;
using Azure.Data.Tables;
using Azure.Identity;
using Azure.Storage.Blobs;
using Azure.Storage.Queues;
using Microsoft.Extensions.Configuration;

namespace NomCloud.Functions.Storage;

/// <summary>The clients of the deployment's storage account, by connection string or by managed identity.</summary>
internal sealed class StorageAccount
{
    /// <param name="tableOptions">For a caller that wants to see the requests.</param>
    public StorageAccount(IConfiguration configuration, TableClientOptions? tableOptions = null)
    {
        // The Functions queue trigger expects Base64.
        var queueOptions = new QueueClientOptions { MessageEncoding = QueueMessageEncoding.Base64 };
        var partners = configuration["NomCloud:PartnerStorage"] is { Length: > 0 } apart
            ? new QueueServiceClient(apart)
            : null;
        if (configuration[SettingNames.Storage] is { Length: > 0 } connection)
        {
            Tables = new TableServiceClient(connection, tableOptions);
            Blobs = new BlobServiceClient(connection);
            Queues = new QueueServiceClient(connection, queueOptions);
            PlainQueues = partners ?? new QueueServiceClient(connection);
            return;
        }

        var account = configuration[SettingNames.StorageAccount] ?? throw new InvalidOperationException(
            $"Set {SettingNames.Storage} to a connection string, or {SettingNames.StorageAccount} to an account name.");
        var identity = ManagedIdentity(configuration);
        Tables = new TableServiceClient(new Uri($"https://{account}.table.core.windows.net"), identity, tableOptions);
        Blobs = new BlobServiceClient(new Uri($"https://{account}.blob.core.windows.net"), identity);
        Queues = new QueueServiceClient(new Uri($"https://{account}.queue.core.windows.net"), identity, queueOptions);
        PlainQueues = partners ?? new QueueServiceClient(Queues.Uri, identity);
    }

    public TableServiceClient Tables { get; }

    public BlobServiceClient Blobs { get; }

    public QueueServiceClient Queues { get; }

    /// <summary>
    /// For the queues that others write to, where one message that is not Base64 must not fail a whole batch. They
    /// may have an account of their own, whose key signs the addresses of partners in other tenants.
    /// </summary>
    public QueueServiceClient PlainQueues { get; }

    /// <summary>Whether storage failed to answer, so that the same call may work later.</summary>
    public static bool IsFailure(Exception error) =>
        error is Azure.RequestFailedException or AggregateException or TimeoutException;

    /// <summary>
    /// Only for settings that name an Azure endpoint without a key: it calls the cloud's metadata service.
    /// </summary>
    public static TokenCredential ManagedIdentity(IConfiguration configuration) =>
        new ManagedIdentityCredential(configuration[SettingNames.ManagedIdentity] is { Length: > 0 } client
            ? ManagedIdentityId.FromUserAssignedClientId(client)
            : ManagedIdentityId.SystemAssigned);
}
