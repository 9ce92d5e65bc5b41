using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>
/// Gathers prefetch hints, to issue them one straight after another. A hint whose page is not in the TLB holds up the
/// processor as a load does, so such hints overlap only when no other work lies between them.
/// </summary>
internal sealed class HintBurst
{
    /// <summary>When it holds this many, it issues them to make room.</summary>
    public const int Capacity = 1024;

    private readonly (nint Address, int Bytes)[] hints = new (nint, int)[Capacity];

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Field<T>(ref readonly T location) => Add(Prefetch.AddressOfField(in location), Unsafe.SizeOf<T>());

    /// <summary>An array's element, the next one and its length, with no wait for the length to check them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Elements<T>(T[]? array, int index)
    {
        var length = Prefetch.AddressOf(array) + nint.Size;
        Add(length + nint.Size + ((nint)index * Unsafe.SizeOf<T>()), 2 * Unsafe.SizeOf<T>());
        Add(length, sizeof(int));
    }

    /// <param name="bytes">How much of it, from its start.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Instance(object? instance, int bytes) => Add(Prefetch.AddressOf(instance), bytes);

    /// <summary>The first line of each thing goes first. It brings the page into the TLB for the others.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Issue()
    {
        var gathered = hints.AsSpan(0, Count);
        foreach (var (address, _) in gathered)
        {
            Prefetch.Line(address);
        }

        foreach (var (address, bytes) in gathered)
        {
            Prefetch.Lines(address, bytes);
        }

        Count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(nint address, int bytes)
    {
        if (Count == Capacity)
        {
            Issue();
        }

        hints[Count++] = (address, bytes);
    }
}
