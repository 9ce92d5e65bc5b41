using Microsoft.Extensions.Logging.Abstractions;
using NomCloud.Contracts;
using NomCloud.Functions.Records.Tape;
using NomCloud.Local;
using NomCloud.Testing;
using static NomCloud.Functions.Tests.Evidence.TapeRig;

namespace NomCloud.Functions.Tests.Evidence;

public sealed class TapeFixtureTests
{
    private static readonly SeriesQuote Away = new(At(0, 1), "CBOE", null, Price.FromCents(250), Price.FromCents(260));

    [Fact]
    public async Task A_tape_of_version_1_opens()
    {
        var storage = await WatchedStorage.NewAsync();
        await storage.Container.CreateAsync();
        foreach (var blob in File.ReadLines(Fixtures.PathOf("tape-v1.txt")).Select(line => line.Split(' ')))
        {
            await storage.Container.UploadBlobAsync(blob[0], new BinaryData(Convert.FromBase64String(blob[1])));
        }

        var reader = new TapeReader(storage.Blobs);
        var read = await reader.ReadAsync("east", "XYZ", Open.AddSeconds(5), Open.AddSeconds(10), null, default);

        Assert.Equal(At(10, 9), await reader.CoveredThroughAsync("east", default));
        Assert.Equal(
            [
                Away,
                new(At(0, 2), "NOM", "MM1", Price.FromCents(200), Price.FromCents(210)),
                new(At(10, 8), "NOM", "MM1", null, null),
            ],
            read.Quotes[Series("XYZ")]);
        Assert.Equal([new(At(5, 5), null, Price.FromCents(5_001))], read.UnderlyingQuotes);
        Assert.Equal([new(At(5, 6), "NYSE", Price.FromCents(5_000), 300)], read.UnderlyingPrints);
        Assert.Equal([new(At(0, 3), "ISE", Declared: true)], read.SelfHelp);
    }

    [Fact]
    public async Task A_writer_goes_on_from_saved_state_of_version_1()
    {
        var storage = await WatchedStorage.NewAsync();
        using var folder = new TempFolder();
        await using (var writer = await LocalTape.OpenAsync(
            new("east", folder.Path) { StopTimeout = Eventually.Limit }, storage.Blobs, NullLogger.Instance, default))
        {
            using var state = new BinaryReader(File.OpenRead(Fixtures.PathOf("tape-state-v1.bin")));
            writer.Restore(state);
            writer.Start();
            writer.Record("ABC", TapeEntry.Of(new UnderlyingQuote(At(20, 10), null, null)));
            writer.Commit(At(20, 10));
        }

        var reader = new TapeReader(storage.Blobs);
        var read = await reader.ReadAsync("east", "XYZ", Open.AddSeconds(20), Open.AddSeconds(20), null, default);

        Assert.Equal([Away], read.Quotes[Series("XYZ")]);
        await Assert.ThrowsAsync<TapeDamagedException>(
            () => reader.ReadAsync("east", "XYZ", Open, Open, null, default));
    }

    private static TapePosition At(int seconds, long sequence) => new(Open.AddSeconds(seconds), sequence);
}
