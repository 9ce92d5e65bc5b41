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
    public static nint AddressOf(object? instance) => Unsafe.As<object?, nint>(ref instance);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nint AddressOfField<T>(ref readonly T location) => (nint)Unsafe.AsPointer(in location);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Line(nint address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0((void*)address);
        }
    }

    /// <summary>The lines that hold some bytes, 256 at most, wherever in a line they start.</summary>
    /// <param name="bytes">With a constant, only the hints themselves are compiled.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Lines(nint address, int bytes)
    {
        Line(address);
        LineWithin(address, LineBytes, bytes);
        LineWithin(address, 2 * LineBytes, bytes);
        LineWithin(address, 3 * LineBytes, bytes);
        Line(address + bytes - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void LineWithin(nint address, int offset, int bytes)
    {
        if (offset < bytes)
        {
            Line(address + offset);
        }
    }
}
