namespace NomCloud.Engine.Disk;

/// <summary>Where the segments of a log are once they have left the volume. Its calls wait on the network.</summary>
internal interface ISegmentArchive
{
    /// <summary>In rising order.</summary>
    /// <exception cref="IOException">The archive does not answer.</exception>
    List<long> Numbers(NumberedFiles log);

    /// <summary>A copy, which is deleted when it is closed.</summary>
    /// <exception cref="IOException">The archive does not answer, or lacks the segment.</exception>
    FileStream Fetch(NumberedFiles log, long segment);
}
