using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace NomCloud.Matching;

/// <summary>
/// A participant's own name for an order. It is hashed where it is read, off the matching thread, and the engine
/// tells one participant's ids apart by those 64 bits alone.
/// </summary>
public readonly record struct OrderId
{
    public const int Longest = 64;

    /// <summary>
    /// Most ids end in a counter. Such ids come in runs whose fingerprints differ only in this many bits.
    /// </summary>
    internal const int RunBits = 6;

    public OrderId(string text)
    {
        const ulong inRun = (1 << RunBits) - 1;
        var counter = text is [.., >= '0' and <= '9', >= '0' and <= '9']
            ? (10 * (text[^2] - '0')) + (text[^1] - '0')
            : -1;
        var stem = text.AsSpan(0, counter < 0 ? text.Length : text.Length - 2);
        Text = text;
        Fingerprint = (XxHash3.HashToUInt64(MemoryMarshal.AsBytes(stem), seed: counter >> RunBits) & ~inRun)
            | ((ulong)counter & inRun);
    }

    public string Text { get; }

    internal ulong Fingerprint { get; }

    public override string ToString() => Text;
}
