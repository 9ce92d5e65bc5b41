namespace NomCloud.Contracts;

/// <summary>Where a part lies: in the segment that ends at a position, and over these bytes of it.</summary>
public readonly record struct PartAddress(TapePosition Segment, int Offset, int Length);

/// <summary>Everything that came before a block in its underlying, within a bounded number of parts.</summary>
/// <param name="Since">The end of the segment before the run's first block. Its directory leads to the run
/// before.</param>
/// <param name="KeyFrames">Applied in order, these give what was in force at <paramref name="Since"/>.</param>
/// <param name="Blocks">The run's earlier blocks, in order.</param>
public sealed record Run(TapePosition Since, IReadOnlyList<PartAddress> KeyFrames, IReadOnlyList<PartAddress> Blocks)
{
    /// <summary>For a key frame or a slice, which is only reached from elsewhere.</summary>
    public static Run None { get; } = new(default, [], []);
}

/// <summary>One underlying's entries in one segment, or one of its key frames.</summary>
public sealed record Block(Run Run, TapeEntry[] Entries)
{
    /// <exception cref="TapeDamagedException"/>
    public static Block Decode(ReadOnlySpan<byte> part, TapePosition segment, string underlying)
    {
        var reader = PartReader.Open(part, segment, underlying);
        var run = new Run(reader.ReadPosition(), ReadAddresses(ref reader), ReadAddresses(ref reader));
        return new Block(run, EntryEncoding.Read(ref reader));
    }

    public static byte[] Encode(
        PartWriter writer, Run run, ReadOnlySpan<TapeEntry> entries, TapePosition segment, string underlying)
    {
        writer.Write(run.Since);
        WriteAddresses(writer, run.KeyFrames);
        WriteAddresses(writer, run.Blocks);
        EntryEncoding.Write(writer, entries);
        return writer.Finish(segment, underlying);
    }

    private static PartAddress[] ReadAddresses(ref PartReader reader)
    {
        var addresses = new PartAddress[reader.ReadCount()];
        for (var i = 0; i < addresses.Length; i++)
        {
            addresses[i] = reader.ReadAddress();
        }

        return addresses;
    }

    private static void WriteAddresses(PartWriter writer, IReadOnlyList<PartAddress> addresses)
    {
        writer.Write(addresses.Count);
        foreach (var address in addresses)
        {
            writer.Write(address);
        }
    }
}
