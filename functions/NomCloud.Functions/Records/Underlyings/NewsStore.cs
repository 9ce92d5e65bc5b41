using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Records.Underlyings;

/// <summary>An underlying's recent halts and nullified prints.</summary>
internal sealed record News(IReadOnlyList<Halt> Halts, IReadOnlyList<PrintNullification> Nullifications)
{
    public static News None { get; } = new([], []);

    /// <summary>
    /// For each halt, in the same order, how it has been reported. The first release kept none of this.
    /// </summary>
    public IReadOnlyList<HaltReporting> Reporting { get; init; } = [];

    /// <summary>Rises with each delivery that brings news.</summary>
    public long Revision { get; init; }

    /// <summary>The last instant that any report of a halt may have covered. Null while it lasts.</summary>
    public DateTimeOffset? ReachOf(Halt halt) =>
        Reports().FirstOrDefault(known => IsSame(known.Halt, halt)).Reporting?.Reach;

    /// <summary>
    /// Adds fresh news, and forgets what ended before a time. Of each halt the latest report is kept.
    /// </summary>
    /// <param name="now">No trade that is stored is later than this.</param>
    public News With(IReadOnlyList<MarketMessage> messages, DateTimeOffset oldest, DateTimeOffset now)
    {
        var halts = Reports().ToList();
        foreach (var (fresh, sequence) in messages.OfType<HaltReported>().Select(each => (each.Halt, each.Sequence)))
        {
            var known = halts.Find(each => IsSame(each.Halt, fresh));
            if (!(known.Reporting?.Sequence >= sequence))
            {
                var before = known.Reporting is null ? fresh.Until : known.Reporting.Reach ?? now;
                halts.Remove(known);
                halts.Add((fresh, new(sequence, fresh.Until < before ? before : fresh.Until)));
            }
        }

        halts.RemoveAll(each => each.Reporting.Reach < oldest);
        var notices = Nullifications.Union(messages.OfType<PrintsNullified>().Select(message => message.Nullification));
        return new(halts.ConvertAll(each => each.Halt), [.. notices.Where(notice => notice.NotifiedAt >= oldest)])
        {
            Reporting = halts.ConvertAll(each => each.Reporting),
            Revision = Revision + 1,
        };
    }

    private static bool IsSame(Halt one, Halt other) => one with { Until = null } == other with { Until = null };

    private IEnumerable<(Halt Halt, HaltReporting Reporting)> Reports() =>
        Halts.Select((halt, index) => (halt, Reporting.ElementAtOrDefault(index) ?? new(0, halt.Until)));
}

/// <param name="Sequence">The number of the message that last reported the halt.</param>
internal sealed record HaltReporting(long Sequence, DateTimeOffset? Reach);

internal sealed class NewsStore(StorageAccount account, TimeProvider clock)
{
    // Far past every deadline of the rule. A ruling keeps its own copy of the news that it rested on.
    private static readonly TimeSpan Kept = TimeSpan.FromDays(30);

    private readonly Table table = new(account, TableNames.Underlyings);

    public async Task<News> FindAsync(string underlying, CancellationToken ct) =>
        (await table.FindAsync<News>(At(underlying), ct))?.Value ?? News.None;

    /// <summary>The markets' notices that bear on each trade. Only a claim under §6(g) has any.</summary>
    public async Task<NoticesOn> NoticesAsync(
        ReviewKind? claim, IEnumerable<Trade> trades, CancellationToken ct)
    {
        var underlyings = (claim == ReviewKind.ErroneousPrint ? trades : [])
            .Select(trade => trade.TradeId.Underlying).Distinct().ToList();
        var known = underlyings.Zip(await Concurrently.SelectAsync(underlyings, each => FindAsync(each, ct), ct))
            .ToDictionary();
        return trade => known.GetValueOrDefault(trade.TradeId.Underlying, News.None).Nullifications;
    }

    /// <summary>Takes in whatever news the messages hold, and returns all that is then known.</summary>
    public async Task<News> AddAsync(string underlying, IReadOnlyList<MarketMessage> messages, CancellationToken ct) =>
        messages.Any(message => message is HaltReported or PrintsNullified)
            ? (await table.ChangeAsync<News>(
                At(underlying),
                known => (known ?? News.None).With(messages, messages[0].At - Kept, clock.GetUtcNow().AddMinutes(1)),
                ct))!
            : await FindAsync(underlying, ct);

    private static RowKey At(string underlying) => new(RowKey.Of(underlying), "news");
}
