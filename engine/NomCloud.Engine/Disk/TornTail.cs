namespace NomCloud.Engine.Disk;

/// <summary>
/// Tells a write that a crash interrupted from damage. A frame is written only once the one before it is on disk,
/// so an unsound frame with any sign of a later one had been acknowledged.
/// </summary>
internal static class TornTail
{
    /// <summary>
    /// The bytes beyond the point where a reader stopped, which are safe to cut. Mostly there are none.
    /// </summary>
    /// <exception cref="InvalidDataException">The log goes on beyond them.</exception>
    public static byte[] After(LogReader stopped, NumberedFiles log)
    {
        if (stopped.Segment is not { } segment)
        {
            return [];
        }

        using var file = log.OpenRead(segment);
        var length = file.Length - stopped.Offset;
        if (segment != log.Numbers()[^1] || length > Frame.HeaderBytes + Frame.LongestBody)
        {
            throw stopped.Damage();
        }

        var tail = new byte[length];
        file.Position = stopped.Offset;
        file.ReadExactly(tail);
        return IsOneUnfinishedFrame(tail) ? tail : throw stopped.Damage();
    }

    private static bool IsOneUnfinishedFrame(byte[] tail)
    {
        if (Frame.BodyLength(tail) is { } length)
        {
            // A sound frame that the reader would not take is out of sequence.
            return tail.Length <= Frame.HeaderBytes + length
                && Frame.Read(tail, tail.AsMemory(Frame.HeaderBytes)) is null;
        }

        return Enumerable.Range(0, tail.Length).All(offset => Frame.BodyLength(tail.AsSpan(offset)) is null);
    }
}
