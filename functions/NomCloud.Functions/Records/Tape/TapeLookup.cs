namespace NomCloud.Functions.Records.Tape;

/// <summary>Finds the blocks that bear on a span of time, working back from its end.</summary>
internal sealed class TapeLookup(StoredTape tape, TapeHead head, DateTimeOffset from, DateTimeOffset to)
{
    private const int ReadsAtOnce = 16;

    public async Task ReadAsync(IEnumerable<string> underlyings, ExcerptBuilder excerpt)
    {
        var endsInASegment = to < head.Sealed.At;
        var last = endsInASegment ? await SegmentAfterTheSpanAsync() : head.Sealed;
        var slices = Enumerable.Range(0, endsInASegment ? 0 : head.Slices.Count).ToList();
        foreach (var underlying in underlyings)
        {
            var recent = InOrderAsync(slices, index => tape.SliceAsync(head, index, underlying));
            foreach (var blocks in await Task.WhenAll(SealedBlocksAsync(last, underlying), recent))
            {
                blocks.ForEach(excerpt.Add);
            }
        }
    }

    private static async Task<List<Block>> InOrderAsync<T>(IEnumerable<T> places, Func<T, Task<Block?>> read)
    {
        var blocks = new List<Block>();
        foreach (var chunk in places.Chunk(ReadsAtOnce))
        {
            blocks.AddRange((await Task.WhenAll(chunk.Select(read))).OfType<Block>());
        }

        return blocks;
    }

    private async Task<TapePosition> SegmentAfterTheSpanAsync()
    {
        var end = new TapePosition(to, long.MaxValue);
        return await tape.FirstSegmentPastAsync(end) is { } segment && (await tape.HeaderAsync(segment)).After <= end
            ? segment
            : throw tape.Damage($"the segment that holds {EasternTime.Format(to)} is missing");
    }

    private async Task<List<Block>> SealedBlocksAsync(TapePosition segment, string underlying)
    {
        var blocks = new List<Block>();
        while (segment != default && await tape.LatestBlockAsync(segment, underlying) is { Run: var run } latest)
        {
            var reachesTheStart = run.Since.At < from;
            var earlier = reachesTheStart ? run.KeyFrames.Concat(run.Blocks) : run.Blocks;
            var read = await InOrderAsync(earlier, async address => await tape.BlockAsync(address, underlying));
            blocks.InsertRange(0, [.. read, latest]);
            if (reachesTheStart)
            {
                break;
            }

            segment = run.Since < segment ? run.Since : throw tape.Damage($"the runs of {underlying} form a loop");
        }

        return blocks;
    }
}
