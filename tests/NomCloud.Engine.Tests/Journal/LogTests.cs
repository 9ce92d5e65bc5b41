using NomCloud.Engine.Disk;
using NomCloud.Testing;

namespace NomCloud.Engine.Tests.Journal;

/// <summary>Every cut and every flipped bit of a small log, and random wreckage of its last write.</summary>
public sealed class LogTests : IDisposable
{
    private const int Frames = 4;
    private const int BodyBytes = 24;
    private const int FrameBytes = Frame.HeaderBytes + BodyBytes;

    private readonly TempFolder folder = new();
    private readonly NumberedFiles log;
    private readonly byte[] sound;

    public LogTests()
    {
        log = new NumberedFiles(folder.Path, "log", version: 1);
        using (var start = new LogReader(log, 1))
        using (var writer = new LogWriter(log, start, segmentBytes: 1 << 20, LogWriter.OpenSegment))
        {
            for (var number = 1; number <= Frames; number++)
            {
                writer.Append(
                    1, DateTimeOffset.UnixEpoch, Enumerable.Repeat((byte)number, BodyBytes).ToArray(), flush: false);
            }
        }

        sound = File.ReadAllBytes(log.PathOf(1));
    }

    private int LastFrame => sound.Length - FrameBytes;

    [Fact]
    public void A_log_cut_anywhere_gives_the_frames_that_are_whole()
    {
        for (var length = log.Title.Length; length <= sound.Length; length++)
        {
            Assert.Equal((length - log.Title.Length) / FrameBytes, FramesIn(sound[..length]));
        }
    }

    [Fact]
    public void A_flipped_bit_is_a_tear_in_the_last_frame_and_damage_anywhere_else()
    {
        for (var offset = 0; offset < sound.Length; offset++)
        {
            var bytes = sound.ToArray();
            bytes[offset] ^= (byte)(1 << (offset % 8));
            Assert.Equal(offset >= LastFrame ? Frames - 1 : null, FramesIn(bytes));
        }
    }

    [Fact]
    public void A_last_write_whose_pieces_landed_in_any_order_is_a_tear()
    {
        var random = new Random(20260302);
        for (var round = 0; round < 300; round++)
        {
            var bytes = sound[..random.Next(LastFrame + 1, sound.Length + 1)];
            var hole = bytes.AsSpan(random.Next(LastFrame, bytes.Length));
            hole[..random.Next(1, hole.Length + 1)].Clear();
            Assert.Equal(bytes.SequenceEqual(sound) ? Frames : Frames - 1, FramesIn(bytes));
        }
    }

    [Fact]
    public void A_frame_that_is_left_out_or_repeated_is_damage()
    {
        Assert.Null(FramesIn([.. sound[..(LastFrame - FrameBytes)], .. sound[LastFrame..]]));
        Assert.Null(FramesIn([.. sound, .. sound[LastFrame..]]));
    }

    public void Dispose() => folder.Dispose();

    /// <summary>Null if the log is refused as damaged.</summary>
    private int? FramesIn(byte[] bytes)
    {
        File.WriteAllBytes(log.PathOf(1), bytes);
        try
        {
            using var reader = new LogReader(log, 1);
            while (reader.Read() is { } frame)
            {
                Assert.Equal(Enumerable.Repeat((byte)frame.First, BodyBytes), frame.Body.ToArray());
            }

            TornTail.After(reader, log);
            return (int)reader.Next - 1;
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }
}
