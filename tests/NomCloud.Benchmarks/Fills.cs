namespace NomCloud.Benchmarks;

/// <summary>
/// The digest of a run: h = h * 1000003 + x, modulo 2^64, over each fill's maker, taker, cents and quantity.
/// </summary>
internal sealed class Fills
{
    private ulong chain;

    public void Add(long maker, long taker, Price price, long quantity)
    {
        const ulong prime = 1_000_003;
        var cents = price.TenThousandths / Price.PerCent;
        chain =
            (((((((chain * prime) + (ulong)maker) * prime) + (ulong)taker) * prime) + (ulong)cents) * prime)
            + (ulong)quantity;
    }

    /// <summary>Gives the digest so far, and starts again.</summary>
    public string Digest()
    {
        (var digest, chain) = (chain, 0);
        return $"{digest:x16}";
    }
}
