using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace NomCloud.Matching;

/// <summary>
/// Hints to an x86 processor that memory will soon be read. A hint cannot fault, so it does no harm if the address is
/// null or the collector has since moved the object. On other processors these do nothing.
/// </summary>
internal static unsafe class Prefetch
{
    public const int LineBytes = 64;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Line<T>(ref readonly T location)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(Unsafe.AsPointer(in location));
        }
    }

    /// <summary>An element further on in the same array, or whatever lies there if the array has ended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Past<T>(ref readonly T element, int places)
    {
        var address = (byte*)Unsafe.AsPointer(in element) + (places * Unsafe.SizeOf<T>());
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(address);
            Sse.Prefetch0(address + LineBytes);
        }
    }

    /// <summary>The lines that hold an object's first bytes, 256 at most, wherever in a line it starts.</summary>
    /// <param name="bytes">A constant, so that only the hints themselves are compiled.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Instance(object? instance, int bytes)
    {
        var address = (byte*)Unsafe.As<object?, nint>(ref instance);
        At(address, 0, bytes);
        At(address, LineBytes, bytes);
        At(address, 2 * LineBytes, bytes);
        At(address, 3 * LineBytes, bytes);
        At(address, 4 * LineBytes, bytes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void At(byte* address, int offset, int bytes)
    {
        if (Sse.IsSupported && offset < bytes + LineBytes)
        {
            Sse.Prefetch0(address + (offset < bytes ? offset : bytes - 1));
        }
    }
}
