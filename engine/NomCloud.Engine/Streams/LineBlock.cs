using System.Buffers;
using System.Buffers.Text;

namespace NomCloud.Engine.Streams;

/// <summary>Consecutive lines of a stream, numbered and ready to send.</summary>
/// <param name="capacity">The bytes to make room for at first.</param>
internal sealed class LineBlock(int capacity = 256)
{
    public const int FullBytes = 32 << 10;

    /// <summary>Holds a full block whose last line is of any usual length.</summary>
    public const int FullCapacity = FullBytes + 1_024;

    private const int LongestNumber = 20;
    private const int BytesForEachLine = 16;

    private readonly ArrayBufferWriter<byte> bytes = new(capacity);
    private readonly List<(int End, string? Underlying)> lines = [];

    public long First { get; private set; }

    public long Next => First + lines.Count;

    /// <summary>The memory that it takes.</summary>
    public long Bytes => bytes.Capacity + (lines.Capacity * BytesForEachLine);

    public bool IsFull => bytes.WrittenCount >= FullBytes;

    /// <summary>Another thread may be reading it, so it cannot be used again.</summary>
    public bool IsInSnapshot { get; set; }

    public static LineBlock Read(BinaryReader state)
    {
        var block = new LineBlock { First = state.ReadInt64() };
        block.bytes.Write(state.ReadBytes(state.ReadInt32()));
        for (var left = state.ReadInt32(); left > 0; left--)
        {
            block.lines.Add((state.ReadInt32(), state.ReadString()));
        }

        return block;
    }

    public LineBlock Copy()
    {
        var copy = new LineBlock { First = First };
        copy.bytes.Write(bytes.WrittenSpan);
        copy.lines.AddRange(lines);
        return copy;
    }

    public LineBlock StartAt(long first)
    {
        First = first;
        bytes.ResetWrittenCount();
        lines.Clear();
        return this;
    }

    /// <summary>Adds a line that holds a JSON object, with its number as the object's first member.</summary>
    public void Add(ReadOnlySpan<byte> line, string? underlying)
    {
        bytes.Write("{\"seq\":"u8);
        Utf8Formatter.TryFormat(Next, bytes.GetSpan(LongestNumber), out var digits);
        bytes.Advance(digits);
        bytes.Write(","u8);
        bytes.Write(line[1..]);
        lines.Add((bytes.WrittenCount, underlying));
    }

    /// <param name="underlyings">Null takes every line.</param>
    public void CopyTo(IBufferWriter<byte> output, long from, long next, IReadOnlySet<string>? underlyings)
    {
        for (var index = (int)(from - First); index < next - First; index++)
        {
            var (end, underlying) = lines[index];
            if (underlyings is null || underlyings.Contains(underlying!))
            {
                output.Write(bytes.WrittenSpan[(index == 0 ? 0 : lines[index - 1].End)..end]);
            }
        }
    }

    public void Write(BinaryWriter state)
    {
        state.Write(First);
        state.Write(bytes.WrittenCount);
        state.Write(bytes.WrittenSpan);
        state.Write(lines.Count);
        foreach (var (end, underlying) in lines)
        {
            state.Write(end);
            state.Write(underlying ?? "");
        }
    }
}
