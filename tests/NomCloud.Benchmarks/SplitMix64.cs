namespace NomCloud.Benchmarks;

/// <summary>A generator whose numbers are the same in every language and on every runtime.</summary>
internal struct SplitMix64(ulong state)
{
    public int Below(int limit)
    {
        var mixed = state += 0x9E3779B97F4A7C15;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return (int)((mixed ^ (mixed >> 31)) % (ulong)limit);
    }
}
