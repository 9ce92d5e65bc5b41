using System.Runtime.InteropServices;
using NomCloud.Contracts;

namespace NomCloud.Engine.Tape;

internal readonly record struct UnderlyingEntry(string Underlying, TapeEntry Entry);

/// <summary>Every entry after one position and through another, on its way to becoming a segment or a slice.</summary>
internal sealed record TapeRange(TapePosition After, TapePosition Through, List<UnderlyingEntry> Entries)
{
    public Dictionary<string, List<TapeEntry>> ByUnderlying()
    {
        var groups = Entries.CountBy(item => item.Underlying)
            .ToDictionary(count => count.Key, count => new List<TapeEntry>(count.Value));
        foreach (ref readonly var item in CollectionsMarshal.AsSpan(Entries))
        {
            groups[item.Underlying].Add(item.Entry);
        }

        return groups;
    }

    /// <summary>A slice is a segment without runs, which lists only the underlyings that it holds.</summary>
    public BinaryData ToSlice()
    {
        using var bytes = new MemoryStream();
        var groups = ByUnderlying();
        var slice = new SegmentBuilder(bytes, After, Through, groups.Count);
        slice.Finish(groups.ToDictionary(
            group => group.Key, group => slice.Add(group.Key, Run.None, CollectionsMarshal.AsSpan(group.Value))));
        return new BinaryData(bytes.GetBuffer().AsMemory(0, (int)bytes.Length));
    }
}
