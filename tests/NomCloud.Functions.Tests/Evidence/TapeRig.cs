using Microsoft.Extensions.Logging.Abstractions;
using NomCloud.Contracts;
using NomCloud.Engine.Tape;
using NomCloud.Functions.Records.Tape;
using NomCloud.Local;
using NomCloud.Testing;

namespace NomCloud.Functions.Tests.Evidence;

/// <summary>
/// A real writer and reader, beside a plain list of all that was written, which stands for the journal.
/// </summary>
internal sealed class TapeRig : IAsyncDisposable
{
    public static readonly DateTimeOffset Open = EasternTime.Parse("2026-03-02T09:30:00");

    private readonly TempFolder folder = new();
    private readonly List<(List<Written> Entries, TapePosition Position, bool Traded)> journal = [];
    private readonly List<Written> batch = [];
    private (byte[] State, int Batches)? snapshot;
    private long sequence;

    private TapeRig(WatchedStorage storage, string engine, Func<TapeSettings, TapeSettings>? tune)
    {
        var settings = new TapeSettings(engine, folder.File("tape"))
        {
            WriteInterval = TimeSpan.Zero,
            StartTimeout = Eventually.Limit,
            StopTimeout = Eventually.Limit,
        };
        (Storage, Settings) = (storage, tune?.Invoke(settings) ?? settings);
        Reader = new TapeReader(storage.Another().Blobs);
    }

    /// <summary>The writer's own connection.</summary>
    public WatchedStorage Storage { get; private set; }

    public TapeSettings Settings { get; private set; }

    public TapeReader Reader { get; }

    public LocalTape Writer { get; private set; } = null!;

    public DateTimeOffset Now { get; set; } = Open;

    public static async Task<TapeRig> StartAsync(
        WatchedStorage? storage = null, string engine = "east", Func<TapeSettings, TapeSettings>? tune = null)
    {
        var rig = new TapeRig(storage ?? await WatchedStorage.NewAsync(), engine, tune);
        await rig.RecoverAsync();
        return rig;
    }

    public static OptionSeries Series(string root, int strike = 50) =>
        new(root, new DateOnly(2027, 1, 15), OptionRight.Call, Price.FromCents(strike * 100));

    public TapePosition Next() => new(Now, ++sequence);

    public void Add(string underlying, TapeEntry entry) => batch.Add(new Written(underlying, entry));

    public SeriesQuote Quote(OptionSeries series, int? bidCents, string exchange = "CBOE", string? participant = null)
    {
        Price? bid = bidCents is { } cents ? Price.FromCents(cents) : null;
        var quote = new SeriesQuote(Next(), exchange, participant, bid, bid + Price.FromCents(10));
        Add(series.Root, TapeEntry.Of(series, quote));
        return quote;
    }

    public TapePosition Commit(bool traded = false)
    {
        journal.Add(([.. batch], Next(), traded));
        batch.Clear();
        Play(journal.Count - 1);
        return journal[^1].Position;
    }

    public TapePosition Pass(double seconds)
    {
        Now = Now.AddSeconds(seconds);
        return Commit();
    }

    public Task CoveredAsync(TapePosition position) =>
        Eventually.ReadAsync(
            () => Reader.CoveredThroughAsync(Settings.Engine, default), covered => covered >= position);

    public Task TradeAsync() => CoveredAsync(Commit(traded: true));

    public Task<TapeExcerpt> ReadAsync(string underlying, DateTimeOffset from, DateTimeOffset to) =>
        Reader.ReadAsync(Settings.Engine, underlying, from, to, null, default);

    public void Snapshot()
    {
        using var state = new MemoryStream();
        Writer.Save(new BinaryWriter(state));
        snapshot = (state.ToArray(), journal.Count);
    }

    /// <summary>
    /// Starts again from the disk as it is now. Nothing that the old writer does in stopping is seen.
    /// </summary>
    public async Task CrashAsync(bool loseSpool = false)
    {
        Storage.IsDown = true;
        var survivor = Directory.CreateDirectory(folder.File(Guid.NewGuid().ToString())).FullName;
        var sealedFiles = loseSpool ? [] : Directory.GetFiles(Settings.Directory, "*.tape");
        await Writer.DisposeAsync();
        foreach (var file in Directory.GetFiles(Settings.Directory, "*.tape").Intersect(sealedFiles))
        {
            File.Copy(file, Path.Combine(survivor, Path.GetFileName(file)));
        }

        (Storage, Settings) = (Storage.Another(), Settings with { Directory = survivor });
        await RecoverAsync();
    }

    /// <summary>Holds the tape to what a scan of the whole journal gives.</summary>
    public async Task AssertExactAsync(
        string underlying, DateTimeOffset from, DateTimeOffset to, IReadOnlySet<OptionSeries>? series = null)
    {
        var all = journal.SelectMany(committed => committed.Entries)
            .Where(filed => filed.Underlying == underlying || filed.Underlying == TapeEntry.EveryUnderlying)
            .Select(filed => filed.Entry)
            .Where(entry => entry.Source.Kind != TapeKind.SeriesQuote || series?.Contains(entry.Source.Series) != false)
            .ToList();
        var expected = all.Where(entry => entry.Position.At < from && entry.Source.StaysInForce)
            .GroupBy(entry => entry.Source, (_, entries) => entries.Last())
            .Where(entry => !entry.Withdraws)
            .Concat(all.Where(entry => entry.Position.At >= from && entry.Position.At <= to))
            .OrderBy(entry => entry.Source.Kind).ThenBy(entry => entry.Source.Series.Strike)
            .ThenBy(entry => entry.Position);

        var read = await Reader.ReadAsync(Settings.Engine, underlying, from, to, series, default);

        Assert.Equal(expected, [
            .. read.Quotes.OrderBy(pair => pair.Key.Strike)
            .SelectMany(pair => pair.Value.Select(quote => TapeEntry.Of(pair.Key, quote))),
            .. read.UnderlyingQuotes.Select(quote => TapeEntry.Of(quote)),
            .. read.UnderlyingPrints.Select(print => TapeEntry.Of(print)),
            .. read.SelfHelp.Select(selfHelp => TapeEntry.Of(selfHelp))]);
    }

    public async ValueTask DisposeAsync()
    {
        await Writer.DisposeAsync();
        folder.Dispose();
    }

    private async Task RecoverAsync()
    {
        Writer = await LocalTape.OpenAsync(Settings, Storage.Blobs, NullLogger.Instance, default);
        if (snapshot is { State: var state })
        {
            Writer.Restore(new BinaryReader(new MemoryStream(state)));
        }

        Play(snapshot?.Batches ?? 0);
        Writer.Start();
    }

    private void Play(int first)
    {
        foreach (var (entries, position, traded) in journal[first..])
        {
            entries.ForEach(filed => Writer.Record(filed.Underlying, filed.Entry));
            if (traded)
            {
                Writer.RecordTrade();
            }

            Writer.Commit(position);
        }
    }

    private readonly record struct Written(string Underlying, TapeEntry Entry);
}
