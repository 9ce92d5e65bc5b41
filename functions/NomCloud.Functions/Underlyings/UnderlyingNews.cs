using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Underlyings;

/// <summary>An underlying's recent halts and nullified prints.</summary>
internal sealed record News(IReadOnlyList<Halt> Halts, IReadOnlyList<PrintNullification> Nullifications)
{
    public static News None { get; } = new([], []);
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
        var halts = messages.OfType<HaltReported>().Select(message => message.Halt).ToList();
        var nullifications = messages.OfType<PrintsNullified>().Select(message => message.Nullification).ToList();
        var oldest = messages[0].At - Kept;
        return await table.ChangeAsync<News>(At(underlying), known => halts.Count + nullifications.Count == 0 ? known : new News(
            [
                .. (known ?? News.None).Halts.Concat(halts)
                    .GroupBy(halt => halt with { Until = null }, (halt, reports) => halt with { Until = reports.Max(report => report.Until) })
                    .Where(halt => !(halt.Until < oldest)),
            ],
            [.. (known ?? News.None).Nullifications.Union(nullifications).Where(notice => notice.NotifiedAt >= oldest)]), ct) ?? News.None;
    }

    private static RowKey At(string underlying) => new(RowKey.Of(underlying), "news");
}
