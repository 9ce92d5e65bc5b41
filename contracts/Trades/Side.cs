namespace NomCloud.Contracts;

public enum Side : byte
{
    Buy,
    Sell,
}
