namespace NomCloud.Matching;

/// <summary>The orders at one price, as a queue in time order.</summary>
internal struct Level
{
    public int First;
    public int Last;
    public int Price;

    /// <summary>Where the contracts of <see cref="SizeShownBehind"/> are displayed.</summary>
    public int PriceShownBehind;

    public long Size;

    /// <summary>The part of <see cref="Size"/> that is displayed behind the price.</summary>
    public long SizeShownBehind;
}
