using System.Runtime.InteropServices;

namespace NomCloud.Matching;

/// <summary>
/// Every order id that a participant has used today, as one bit each in a word for its run. Ids that count up take
/// well under a byte each, and the latest run is at hand without a look-up.
/// </summary>
internal sealed class UsedIds(StateSize size)
{
    private readonly Dictionary<ulong, ulong> earlier = [];
    private ulong latestRun;
    private ulong latestBits;

    public int RunCount => earlier.Count;

    /// <summary>Each run, with a bit for each of its ids.</summary>
    public IReadOnlyDictionary<ulong, ulong> Runs
    {
        get
        {
            PutLatestAway();
            return earlier;
        }
    }

    public bool Contains(ulong fingerprint)
    {
        var run = fingerprint >> OrderId.RunBits;
        return ((run == latestRun ? latestBits : BitsOf(run)) & (1UL << (int)fingerprint)) != 0;
    }

    public void Add(ulong fingerprint) => Add(fingerprint >> OrderId.RunBits, 1UL << (int)fingerprint);

    public void Add(ulong run, ulong bits)
    {
        if (run != latestRun)
        {
            PutLatestAway();
            (latestRun, latestBits) = (run, CollectionsMarshal.GetValueRefOrAddDefault(earlier, run, out var known));
            size.Add(known ? 0 : StateSize.IdRun);
        }

        latestBits |= bits;
    }

    public void Clear()
    {
        earlier.Clear();
        (latestRun, latestBits) = (0, 0);
    }

    private ulong BitsOf(ulong run) => earlier.TryGetValue(run, out var bits) ? bits : 0;

    private void PutLatestAway()
    {
        if (latestBits != 0)
        {
            earlier[latestRun] = latestBits;
        }
    }
}
