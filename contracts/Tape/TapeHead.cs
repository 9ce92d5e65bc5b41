namespace NomCloud.Contracts;

/// <summary>How far an engine's tape reaches. It is rewritten after what it names has been stored.</summary>
/// <param name="Through">The tape is complete up to and including this.</param>
/// <param name="Sealed">The end of the last segment, or the default before the first.</param>
/// <param name="Slices">The ends of the slices that hold what came after <paramref name="Sealed"/>.</param>
public sealed record TapeHead(
    TapePosition Through, TapePosition Sealed, int SliceSet, IReadOnlyList<TapePosition> Slices)
{
    private const string Label = "head";

    /// <exception cref="TapeDamagedException"/>
    public static TapeHead Decode(ReadOnlySpan<byte> blob)
    {
        var reader = PartReader.Open(TapeFormat.AfterSignature(blob), default, Label);
        var (through, @sealed, set) = (reader.ReadPosition(), reader.ReadPosition(), reader.ReadInt());
        var slices = new TapePosition[reader.ReadCount()];
        for (var i = 0; i < slices.Length; i++)
        {
            slices[i] = reader.ReadPosition();
        }

        return new TapeHead(through, @sealed, set, slices);
    }

    public byte[] Encode()
    {
        var writer = new PartWriter();
        writer.Write(Through);
        writer.Write(Sealed);
        writer.Write(SliceSet);
        writer.Write(Slices.Count);
        foreach (var slice in Slices)
        {
            writer.Write(slice);
        }

        return [.. TapeFormat.Signature, .. writer.Finish(default, Label)];
    }
}
