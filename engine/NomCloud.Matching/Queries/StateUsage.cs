namespace NomCloud.Matching;

/// <summary>How near the engine is to its state limit.</summary>
/// <param name="Megabytes">All that counts towards the limit, rounded down.</param>
/// <param name="GatewayMegabytes">The part of that which the host said that its gateways hold.</param>
public readonly record struct StateUsage(long Megabytes, int GatewayMegabytes, int LimitMegabytes)
{
    public bool Full => Megabytes >= LimitMegabytes;

    internal static StateUsage Of(StateSize size) =>
        new((size.Bytes / StateSize.Megabyte) + size.GatewayMegabytes, size.GatewayMegabytes, size.LimitMegabytes);
}
