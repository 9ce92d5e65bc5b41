namespace NomCloud.Contracts;

/// <summary>The Azure resources that the engine and the Function App both use.</summary>
public static class AzureNames
{
    public const string TradesTopic = "trades";
    public const string PostTradeSubscription = "intake";
    public const string TapeContainer = "tape";
    public const string KeysTable = "keys";
    public const string ArchiveContainer = "archive";
    public const string ExchangeWideTable = "exchangewide";

    /// <summary>Carries <see cref="TradeCorrections"/> back to an engine, as Base64 JSON.</summary>
    public static string CorrectionsQueue(string engine) => $"corrections-{engine}";
}
