namespace NomCloud.Contracts;

/// <summary>On whose behalf an order trades. Only <see cref="Customer"/> is a Customer under §6(a)(1).</summary>
public enum Capacity : byte
{
    Customer,
    Professional,
    BrokerDealer,
    MarketMaker,
}
