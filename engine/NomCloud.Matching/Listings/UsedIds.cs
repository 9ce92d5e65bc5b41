namespace NomCloud.Matching;

/// <summary>
/// A participant's order ids of the day, by fingerprint. FIX forbids using one twice, so all of those are kept.
/// Other protocols need only to tell a late cancel from a wrong one, and a small cache of finished ids does that.
/// </summary>
internal sealed class UsedIds
{
    public const int CacheSize = 1024;

    public HashSet<ulong> OverFix { get; } = [];

    /// <summary>Empty until first needed. A later id may take an earlier one's place.</summary>
    public ulong[] Finished { get; private set; } = [];

    public void Finish(ulong fingerprint)
    {
        if (Finished.Length == 0)
        {
            Finished = new ulong[CacheSize];
        }

        Finished[fingerprint % CacheSize] = fingerprint;
    }

    public bool Contains(ulong fingerprint) =>
        (Finished.Length > 0 && Finished[fingerprint % CacheSize] == fingerprint) || OverFix.Contains(fingerprint);

    public void Clear()
    {
        OverFix.Clear();
        Array.Clear(Finished);
    }
}
