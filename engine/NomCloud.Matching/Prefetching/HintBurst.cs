using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace NomCloud.Matching;

/// <summary>
/// Gathers prefetch hints, to issue them one straight after another. A hint whose page is not in the TLB holds up the
/// processor as a load does, so such hints overlap only when no other work lies between them.
/// </summary>
/// <param name="capacity">The most lines that are asked for between two bursts.</param>
internal sealed unsafe class HintBurst(int capacity)
{
    private const int LineBytes = Prefetch.LineBytes;

    // The first line of each thing goes first. It brings the page into the TLB for the others.
    private readonly nint[] firstLines = new nint[capacity];
    private readonly nint[] laterLines = new nint[capacity];
    private int firstCount;
    private int laterCount;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Line<T>(ref readonly T location) => firstLines[firstCount++] = (nint)Unsafe.AsPointer(in location);

    /// <summary>An array's element, the next one and its length, with no wait for the length to check them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Elements<T>(T[]? array, int index)
    {
        var length = Unsafe.As<T[]?, nint>(ref array) + sizeof(nint);
        var element = length + sizeof(nint) + ((nint)index * Unsafe.SizeOf<T>());
        firstLines[firstCount++] = element;
        var later = Later(2);
        (later[0], later[1]) = (element + (2 * Unsafe.SizeOf<T>()) - 1, length);
    }

    /// <param name="bytes">How much of it, from its start.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Instance(object? instance, int bytes)
    {
        var address = firstLines[firstCount++] = Unsafe.As<object?, nint>(ref instance);
        var later = Later((bytes + LineBytes - 1) / LineBytes);
        for (var line = 1; line <= (bytes - 1) / LineBytes; line++)
        {
            later[line - 1] = address + (line * LineBytes);
        }

        later[^1] = address + bytes - 1;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Issue()
    {
        Issue(firstLines.AsSpan(0, firstCount));
        Issue(laterLines.AsSpan(0, laterCount));
        (firstCount, laterCount) = (0, 0);
    }

    private static void Issue(ReadOnlySpan<nint> addresses)
    {
        for (var next = 0; Sse.IsSupported && next < addresses.Length; next++)
        {
            Sse.Prefetch0((void*)addresses[next]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<nint> Later(int lines) => laterLines.AsSpan((laterCount += lines) - lines, lines);
}
