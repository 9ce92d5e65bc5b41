using System.IO.Hashing;
using System.Text;

namespace NomCloud.Contracts;

/// <summary>What every blob of the tape shares: a signature with the version, and a checksum on each part.</summary>
public static class TapeFormat
{
    public const byte Version = 1;
    public const int ChecksumLength = sizeof(ulong);

    private static ReadOnlySpan<byte> Magic => "NOMTAPE"u8;

    public static byte[] Signature { get; } = [.. Magic, Version];

    public static ReadOnlySpan<byte> AfterSignature(ReadOnlySpan<byte> blob)
    {
        if (blob.Length < Signature.Length || !blob.StartsWith(Magic))
        {
            throw new TapeDamagedException("it does not begin as a tape blob does");
        }

        return blob[Magic.Length] == Version
            ? blob[Signature.Length..]
            : throw new TapeDamagedException(
                $"its format is version {blob[Magic.Length]}, and this release reads {Version}");
    }

    /// <summary>
    /// The checksum also covers which segment a part belongs to and what it is, so that sound bytes from the wrong
    /// place fail as surely as damaged ones.
    /// </summary>
    public static ulong Checksum(ReadOnlySpan<byte> bytes, TapePosition segment, string label)
    {
        var place = FormattableString.Invariant($"{segment.At.UtcTicks} {segment.Sequence} {label}");
        return XxHash3.HashToUInt64(bytes, (long)XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(place)));
    }
}
