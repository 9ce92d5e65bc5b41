using NomCloud.Engine.Disk;
using NomCloud.Testing;

namespace NomCloud.Engine.Tests.Takeover;

public sealed class HeldFramesTests
{
    [Fact]
    public void A_takeover_leaves_each_record_once_however_far_each_engine_had_got()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            using var data = new TempFolder();
            var (random, log) = (new Random(seed), new NumberedFiles(data.Path, "test", 1));
            var held = new HeldFrames(log, from: 1);
            var (batches, written) = (random.Next(1, 12), random.Next(12));
            using (var start = new LogReader(log, 1))
            using (var active = new LogWriter(log, start, segmentBytes: 150, LogWriter.OpenSegment))
            {
                for (var batch = 0; batch < batches; batch++)
                {
                    // Each splits a batch in its own way, and the active engine dies in the middle of one.
                    byte[] records = [.. Enumerable.Range((int)held.Next, 6).Select(number => (byte)number)];
                    foreach (var frame in records.Chunk(random.Next(1, 7)))
                    {
                        held.Add(frame.Length, default, frame);
                    }

                    var frames = batch < written ? 6 : batch == written ? 1 : 0;
                    foreach (var frame in records.Chunk(random.Next(1, 7)).Take(frames))
                    {
                        active.Append(frame.Length, default, frame, flush: false);
                    }

                    if (random.Next(2) == 0)
                    {
                        held.KeepUp();
                    }
                }
            }

            using (var writer = held.TakeOver(segmentBytes: 150, LogWriter.OpenSegment))
            {
                writer.Append(1, default, new[] { (byte)writer.Next }, flush: false);
            }

            List<int> found = [];
            using var reader = new LogReader(log, 1);
            while (reader.Read() is { } frame)
            {
                found.AddRange(frame.Body.ToArray().Select(record => (int)record));
            }

            Assert.Equal(Enumerable.Range(1, (6 * batches) + 1), found);
        }
    }
}
