using Azure.Storage.Blobs;

namespace NomCloud.Functions.Records.Tape;

/// <summary>Reads the engines' quote tapes from Blob Storage. Thread-safe; one serves the whole process.</summary>
internal sealed class TapeReader(BlobServiceClient blobs)
{
    private const int AttemptsOnAMovingTape = 3;

    private readonly BlobContainerClient container = blobs.GetBlobContainerClient(AzureNames.TapeContainer);
    private readonly PartCache cache = new();

    /// <summary>
    /// The position up to and including which the engine's tape is complete; null if it has written nothing.
    /// </summary>
    /// <exception cref="TapeDamagedException"/>
    public async Task<TapePosition?> CoveredThroughAsync(string engine, CancellationToken ct) =>
        await new StoredTape(container, cache, engine, ct).HeadAsync() is { Through: var through }
            ? through with { At = EasternTime.Of(through.At) }
            : null;

    /// <summary>
    /// The entries from <paramref name="from"/> to <paramref name="to"/> inclusive, as far as the tape is complete,
    /// after those that were in force just before.
    /// </summary>
    /// <param name="series">Null for every series of the underlying.</param>
    /// <exception cref="TapeDamagedException"/>
    public Task<TapeExcerpt> ReadAsync(
        string engine, string underlying, DateTimeOffset from, DateTimeOffset to, IReadOnlySet<OptionSeries>? series,
        CancellationToken ct) =>
        ReadAsync(engine, underlying, new(from, to), each => series?.Contains(each) != false, ct);

    public async Task<TapeExcerpt> ReadAsync(
        string engine, string underlying, TapeSpan span, Predicate<OptionSeries> wanted, CancellationToken ct)
    {
        var (from, to) = span;
        ArgumentOutOfRangeException.ThrowIfGreaterThan(from, to);
        var tape = new StoredTape(container, cache, engine, ct);
        var head = await tape.HeadAsync();
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                var excerpt = new ExcerptBuilder(from, to, wanted);
                if (head is not null)
                {
                    await new TapeLookup(tape, head, from, to).ReadAsync(
                        [underlying, TapeEntry.EveryUnderlying], excerpt);
                }

                return excerpt.Build();
            }
            catch (TapeDamagedException) when (attempt < AttemptsOnAMovingTape)
            {
                // A slice's name is reused once a segment holds its entries, which a slow read sees as damage.
                var stale = head;
                head = await tape.HeadAsync();
                if (head is null || head.Through == stale?.Through)
                {
                    throw;
                }
            }
        }
    }
}
