using System.Buffers;
using System.Runtime.InteropServices;
using NomCloud.Contracts;

namespace NomCloud.Engine.Tape;

/// <summary>Every entry after one position and through another, on its way to becoming a segment or a slice.</summary>
internal sealed record TapeRange(TapePosition After, TapePosition Through, EntryList Entries) : IDisposable
{
    /// <summary>Where each underlying's entries are.</summary>
    public Dictionary<string, List<int>> ByUnderlying()
    {
        var groups = new Dictionary<string, List<int>>();
        for (var index = 0; index < Entries.Count; index++)
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(groups, Entries.UnderlyingAt(index), out _) ??= []).Add(index);
        }

        return groups;
    }

    /// <summary>Shows some entries side by side, in memory that is good only during the call.</summary>
    public PartAddress Write(List<int> places, Func<ReadOnlySpan<TapeEntry>, PartAddress> write)
    {
        var gathered = ArrayPool<TapeEntry>.Shared.Rent(places.Count);
        for (var index = 0; index < places.Count; index++)
        {
            gathered[index] = Entries[places[index]];
        }

        var address = write(gathered.AsSpan(0, places.Count));
        ArrayPool<TapeEntry>.Shared.Return(gathered);
        return address;
    }

    /// <summary>A slice is a segment without runs, which lists only the underlyings that it holds.</summary>
    public BinaryData ToSlice()
    {
        using var bytes = new MemoryStream();
        var groups = ByUnderlying();
        var slice = new SegmentBuilder(bytes, After, Through, groups.Count);
        slice.Finish(groups.ToDictionary(
            group => group.Key, group => Write(group.Value, entries => slice.Add(group.Key, Run.None, entries))));
        return new BinaryData(bytes.GetBuffer().AsMemory(0, (int)bytes.Length));
    }

    public void Dispose() => Entries.Dispose();
}
