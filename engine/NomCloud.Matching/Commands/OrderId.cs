using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace NomCloud.Matching;

/// <summary>
/// A participant's own name for an order. It is hashed where it is read, off the matching thread, and the engine
/// tells one participant's ids apart by those 64 bits alone.
/// </summary>
internal readonly record struct OrderId
{
    public const int Longest = 64;

    public OrderId(string text)
    {
        Text = text;
        Fingerprint = XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text.AsSpan()));
    }

    public string Text { get; }

    public ulong Fingerprint { get; }

    public override string ToString() => Text;
}
