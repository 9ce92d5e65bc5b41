using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;

namespace NomCloud.Functions.Records.Tape;

/// <summary>
/// One engine's blobs for the length of one lookup: each part fetched by its range, checked and decoded.
/// </summary>
internal sealed class StoredTape(BlobContainerClient container, PartCache cache, string engine, CancellationToken ct)
{
    private delegate T Decoder<out T>(ReadOnlySpan<byte> bytes);

    public async Task<TapeHead?> HeadAsync()
    {
        var name = TapeNames.Head(engine);
        return await DownloadAsync(name, default) is { } bytes ? Decode(name, bytes, TapeHead.Decode) : null;
    }

    public Task<TapePosition?> FirstSegmentPastAsync(TapePosition position) =>
        FirstSegmentPastAsync(TapeNames.Segments(engine), TapeNames.Segment(engine, position));

    public Task<SegmentHeader> HeaderAsync(TapePosition segment) => HeaderAsync(SegmentAt(segment));

    /// <summary>An underlying's last block up to the end of a segment, or null if it had none by then.</summary>
    public async Task<Block?> LatestBlockAsync(TapePosition segment, string underlying) =>
        await FindAsync(SegmentAt(segment), underlying) is { } address ? await BlockAsync(address, underlying) : null;

    public Task<Block> BlockAsync(PartAddress address, string underlying) =>
        BlockAsync(SegmentAt(address.Segment), address, underlying);

    public async Task<Block?> SliceAsync(TapeHead head, int index, string underlying)
    {
        var after = index == 0 ? head.Sealed : head.Slices[index - 1];
        var slice = new Blob(TapeNames.Slice(engine, head.SliceSet, index), head.Slices[index], after);
        return await FindAsync(slice, underlying) is { } address ? await BlockAsync(slice, address, underlying) : null;
    }

    public TapeDamagedException Damage(string cause, Exception? inner = null) =>
        new($"The quote tape of engine '{engine}' cannot be read: {cause}.", inner);

    private Blob SegmentAt(TapePosition through) => new(TapeNames.Segment(engine, through), through, After: null);

    private async Task<TapePosition?> FirstSegmentPastAsync(string folder, string bound)
    {
        var children = container.GetBlobsByHierarchyAsync(BlobTraits.None, BlobStates.None, "/", folder, ct);
        await foreach (var item in children)
        {
            var name = item.IsPrefix ? item.Prefix : item.Blob.Name;
            if (string.CompareOrdinal(name, 0, bound, 0, name.Length) < 0)
            {
                continue;
            }

            if (!item.IsPrefix && TapeNames.TryParseSegment(engine, name, out var through))
            {
                return through;
            }

            if (item.IsPrefix && await FirstSegmentPastAsync(name, bound) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    private async Task<PartAddress?> FindAsync(Blob blob, string underlying)
    {
        var address = (await HeaderAsync(blob)).PageOf(underlying);
        var page = await PartAsync(blob, address, bytes => DirectoryPage.Decode(bytes, address), rows => rows.Count);
        return page.TryGetValue(underlying, out var latest) ? latest : null;
    }

    private Task<SegmentHeader> HeaderAsync(Blob blob) => PartAsync(
        blob,
        new PartAddress(blob.Through, 0, SegmentHeader.LongestLength),
        bytes => SegmentHeader.Decode(bytes) is var header && blob.Is(header)
            ? header
            : throw new TapeDamagedException("it holds another span of the tape"),
        _ => 0);

    private Task<Block> BlockAsync(Blob blob, PartAddress address, string underlying) =>
        PartAsync(
            blob, address, bytes => Block.Decode(bytes, address.Segment, underlying), block => block.Entries.Length);

    private async Task<T> PartAsync<T>(Blob blob, PartAddress address, Decoder<T> decode, Func<T, int> weigh)
        where T : class
    {
        var key = new PartKey(blob.Name, address, blob.After ?? default);
        if (cache.Find<T>(key) is not { } part)
        {
            var bytes = await DownloadAsync(blob.Name, new HttpRange(address.Offset, address.Length));
            part = Decode(blob.Name, bytes ?? throw Damage($"{blob.Name} is missing or cut short"), decode);
            cache.Keep(key, part, weigh(part));
        }

        return part;
    }

    private T Decode<T>(string name, BinaryData bytes, Decoder<T> decode)
    {
        try
        {
            return decode(bytes);
        }
        catch (TapeDamagedException damage)
        {
            throw Damage($"{name} is damaged: {damage.Message}", damage);
        }
    }

    private async Task<BinaryData?> DownloadAsync(string name, HttpRange range)
    {
        try
        {
            var download = await container.GetBlobClient(name).DownloadContentAsync(
                new BlobDownloadOptions { Range = range }, ct);
            return download.Value.Content;
        }
        catch (RequestFailedException error)
            when (error.Status is StatusCodes.Status404NotFound or StatusCodes.Status416RangeNotSatisfiable)
        {
            return null;
        }
    }

    /// <param name="After">Where a slice has to begin. A segment's name says only where it ends.</param>
    private readonly record struct Blob(string Name, TapePosition Through, TapePosition? After)
    {
        public bool Is(SegmentHeader header) => header.Through == Through && header.After == (After ?? header.After);
    }
}
