namespace NomCloud.Matching;

/// <summary>The terms on which a series is listed. Immutable.</summary>
public sealed class Listing(SeriesKey key, string underlying, int multiplier = 100, bool singlyListed = false)
{
    public SeriesKey Key => key;

    public string Underlying => underlying;

    public int Multiplier => multiplier;

    public bool SinglyListed => singlyListed;

    public OptionSeries Series => key.ToSeries();

    /// <summary>The OCC symbol. Made on first use; threads that race to make it make the same.</summary>
    public string Symbol => field ??= key.ToString();
}
