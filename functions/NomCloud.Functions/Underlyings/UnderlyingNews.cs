using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Underlyings;

/// <summary>An underlying's recent halts and nullified prints.</summary>
internal sealed record News(IReadOnlyList<Halt> Halts, IReadOnlyList<PrintNullification> Nullifications)
{
    public static News None { get; } = new([], []);

    /// <summary>Adds fresh news, and forgets what ended before a time. A halt is kept once, with its end.</summary>
    public News With(News fresh, DateTimeOffset oldest) => new(
        Halts.Concat(fresh.Halts)
            .GroupBy(halt => halt with { Until = null })
            .Select(reports => reports.Key with { Until = reports.Max(report => report.Until) })
            .Where(halt => !(halt.Until < oldest))
            .ToList(),
        [.. Nullifications.Union(fresh.Nullifications).Where(notice => notice.NotifiedAt >= oldest)]);
}

internal sealed class UnderlyingNews(StorageAccount account)
{
    // Far past every deadline of the rule. A ruling keeps its own copy of the news that it rested on.
    private static readonly TimeSpan Kept = TimeSpan.FromDays(30);

    private readonly Table table = new(account, TableNames.Underlyings);

    public async Task<News> FindAsync(string underlying, CancellationToken ct) =>
        (await table.FindAsync<News>(At(underlying), ct))?.Value ?? News.None;

    public async Task<Dictionary<string, News>> FindAsync(IEnumerable<Trade> trades, CancellationToken ct) => new(
        await Concurrently.SelectAsync(
            trades.Select(trade => trade.TradeId.Underlying).Distinct(),
            async underlying => KeyValuePair.Create(underlying, await FindAsync(underlying, ct)),
            ct));

    /// <summary>Takes in whatever news the messages hold, and returns all that is then known.</summary>
    public async Task<News> AddAsync(string underlying, IReadOnlyList<MarketMessage> messages, CancellationToken ct)
    {
        var fresh = new News(
            [.. messages.OfType<HaltReported>().Select(message => message.Halt)],
            [.. messages.OfType<PrintsNullified>().Select(message => message.Nullification)]);
        return fresh is { Halts: [], Nullifications: [] }
            ? await FindAsync(underlying, ct)
            : (await table.ChangeAsync<News>(
                At(underlying), known => (known ?? News.None).With(fresh, messages[0].At - Kept), ct))!;
    }

    private static RowKey At(string underlying) => new(RowKey.Of(underlying), "news");
}
