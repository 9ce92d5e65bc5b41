namespace NomCloud.Contracts;

/// <summary>The settings that the engine and the Function App both read. In the environment a colon is "__".</summary>
public static class SettingNames
{
    /// <summary>A storage connection string.</summary>
    public const string Storage = "AzureWebJobsStorage";

    /// <summary>In place of <see cref="Storage"/>: the account to reach with the managed identity.</summary>
    public const string StorageAccount = "AzureWebJobsStorage:accountName";

    /// <summary>A Service Bus connection string.</summary>
    public const string ServiceBus = "ServiceBus";

    /// <summary>In place of <see cref="ServiceBus"/>: the namespace to reach with the managed identity.</summary>
    public const string ServiceBusNamespace = "ServiceBus:fullyQualifiedNamespace";

    /// <summary>The client id of a user-assigned managed identity.</summary>
    public const string ManagedIdentity = "AZURE_CLIENT_ID";

    /// <summary>This exchange's name on the tape and among its partners.</summary>
    public const string Exchange = "NomCloud:Exchange";

    public const string DefaultExchange = "NOM";

    /// <summary>Days closed by announcement, as ISO dates with commas between.</summary>
    public const string SpecialClosures = "NomCloud:SpecialClosures";

    /// <summary>The hash of a first operator key, which issues the others.</summary>
    public const string FirstOperatorKeyHash = "NomCloud:FirstOperatorKeyHash";
}
