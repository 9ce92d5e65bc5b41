using NomCloud.Functions.Records.Access;
using NomCloud.Functions.Settings;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Records.Cases;

/// <summary>
/// Where cases are kept. An open case is a row with <see cref="OpenCaseIndexes"/>; a closed one is archived.
/// </summary>
internal sealed class CaseStore(StorageAccount account, PostTradeSettings settings, TimeProvider clock)
{
    private const string OpenPartition = "open";
    private static readonly RowKey VersionRow = new(OpenPartition, "version");

    private readonly Table open = new(account, TableNames.OpenCases);
    private readonly Table archive = new(account, TableNames.Cases);
    private readonly Table lists = new(account, TableNames.CaseIndex);
    private volatile bool upgraded;

    public static string ListOfDay(DateOnly day) => RowKey.Of("day", RowKey.Day(day));

    public static string ListOfParty(string name) => RowKey.Of("party", name);

    /// <summary>
    /// Stores a case whose id was not found, and returns it; or returns the one that got there first.
    /// </summary>
    public async Task<Case> AddAsync(Case opening, IReadOnlyList<TradeId> trades, CancellationToken ct)
    {
        // What points to the case goes first: a pointer to nothing is skipped, but a case without one would be hidden.
        var entry = new ListEntry(opening.Id, opening.ReceivedAt);
        await Task.WhenAll(
            archive.PutAsync(TradesOf(opening), trades, ct),
            lists.PutAsync(ListsOf(opening).Select(list => (new RowKey(list, entry.Place()), entry)), ct));
        opening = opening with
        {
            Due = clock.GetUtcNow(),
            Instance = OrchestrationInstance.First(opening.Id),
            Progress = new() { Tally = new(trades.Count, Pending: trades.Count) },
        };
        return await TryWriteAsync(read: null, opening, ct) ?? (await FindAsync(opening.Id, ct))!;
    }

    public async Task<Case?> FindAsync(string id, CancellationToken ct) =>
        id is not [>= 'A' and <= 'Z', ..] || id.Length > Caller.LongestName
            ? null
            : (await open.FindAsync<Case>(Open(id), ct) ?? await archive.FindAsync<Case>(Archived(id), ct))?.Value;

    /// <summary>Changes an open case; see <see cref="Table.ChangeAsync"/>. Null if it is not open.</summary>
    public async Task<Case?> ChangeAsync(string id, Func<Case, Case> change, CancellationToken ct)
    {
        Case? result = null;
        await Contention.RetryAsync(async () =>
        {
            var read = await open.FindAsync<Case>(Open(id), ct);
            var changed = result = read is { Value.ClosedAt: null } ? change(read.Value) : null;
            return changed is null || ReferenceEquals(changed, read!.Value)
                || (result = await TryWriteAsync(read, changed, ct)) is not null;
        }, ct);
        return result;
    }

    public async Task ArchiveAsync(Case closed, CancellationToken ct)
    {
        // Only a market event's case can be opened again under its id.
        await (closed is MarketEventCase
            ? archive.PutAsync(Archived(closed.Id), closed, ct)
            : archive.TryAddAsync(Archived(closed.Id), closed, ct));
        // This fails only if another step has removed them.
        await open.TryWriteAsync(
            [Table.Deleting(Open(closed.Id)), .. closed.IndexRows.Select(
                row => Table.Deleting(new(OpenPartition, row)))],
            ct);
    }

    public async Task<IReadOnlyList<TradeId>> TradesAsync(Case of, CancellationToken ct) =>
        (await archive.FindAsync<List<TradeId>>(TradesOf(of), ct))!.Value;

    /// <summary>Adds the trades that a case has found since it was opened, and returns them all in order.</summary>
    public async Task<IReadOnlyList<TradeId>> AddTradesAsync(
        Case to, IReadOnlyList<TradeId> found, CancellationToken ct) =>
        (await archive.ChangeAsync<List<TradeId>>(
            TradesOf(to),
            known => !found.Except(known!).Any() ? known
                : [.. known!.Union(found).OrderBy(id => id.Underlying, StringComparer.Ordinal)
                    .ThenBy(id => (id.Date, id.Number))],
            ct))!;

    /// <summary>A page of a party's or a day's cases, newest first.</summary>
    public async Task<Page<Case>> ListAsync(string list, string? after, int limit, CancellationToken ct)
    {
        var rows = await lists.TakeAsync<ListEntry>(list, prefix: "", after, limit + 1, ct);
        var entries = rows.Take(limit).Select(row => row.Value).ToList();
        var cases = await Concurrently.SelectAsync(entries, entry => FindAsync(entry.Id, ct), ct);
        return new(
            [.. cases.Where((found, place) => found?.ReceivedAt == entries[place].ReceivedAt).OfType<Case>()],
            rows.Count > limit ? entries[^1].Place() : null);
    }

    /// <summary>A page of the Officials' queue. Each case lacks the parts that grow with it.</summary>
    public async Task<Page<Case>> QueueAsync(string? after, int skip, int limit, CancellationToken ct)
    {
        var rows = (await IndexAsync<QueueRow>(OpenCaseIndexes.Queue, after, skip + limit + 1, ct)).Skip(skip).ToList();
        return new(
            [.. rows.Take(limit).Select(row => row.Value.Case)],
            rows.Count > limit ? rows[limit - 1].Key.Row[OpenCaseIndexes.Queue.Length..] : null);
    }

    /// <summary>The first of the cases that were due by a time, the longest overdue first.</summary>
    public async Task<List<string>> DueAsync(DateTimeOffset by, int count, CancellationToken ct) =>
    [
        .. (await IndexAsync<string>(OpenCaseIndexes.Due, after: null, count, ct))
            .TakeWhile(row => string.CompareOrdinal(row.Key.Row, OpenCaseIndexes.Due + RowKey.OldestFirst(by)) < 0)
            .Select(row => row.Value),
    ];

    public async Task<List<string>> HeldByEventsAsync(CancellationToken ct) =>
        (await IndexAsync<string>(OpenCaseIndexes.Held, after: null, int.MaxValue, ct)).ConvertAll(row => row.Value);

    public async Task<int> CountWithoutTradesAsync(string party, int most, CancellationToken ct) =>
        (await IndexAsync<string>(OpenCaseIndexes.WithoutTrades(party), after: null, most, ct)).Count;

    private static IEnumerable<string> ListsOf(Case of) =>
        new[] { of.By?.IsStaff() == false ? of.By.Name : null, (of as AgreementCase)?.Counterparty }
            .OfType<string>().Distinct().Select(ListOfParty)
            .Append(ListOfDay(EasternTime.DateOf(of.ReceivedAt)));

    private static RowKey Open(string id) => new(OpenPartition, RowKey.Of(id));

    private static RowKey Archived(string id) => new(RowKey.Of(id), "case");

    private static RowKey TradesOf(Case of) => new(of.Id, RowKey.Of("trades", of.Fingerprint));

    private async Task<Case?> TryWriteAsync(Stored<Case>? read, Case changed, CancellationToken ct)
    {
        var rows = OpenCaseIndexes.RowsOf(changed, settings).ToList();
        changed = changed with { IndexRows = rows.ConvertAll(index => index.Row) };
        return await open.TryWriteAsync(
            [
                Table.Replacing(Open(changed.Id), read, changed),
                .. (read?.Value.IndexRows ?? []).Except(changed.IndexRows)
                    .Select(row => Table.Deleting(new(OpenPartition, row))),
                .. rows.Select(index => Table.Putting(new(OpenPartition, index.Row), index.Value)),
            ],
            ct)
            ? changed
            : null;
    }

    private async Task<List<Stored<T>>> IndexAsync<T>(string index, string? after, int count, CancellationToken ct)
    {
        await UpgradeAsync(ct);
        return await open.TakeAsync<T>(OpenPartition, index, after, count, ct);
    }

    // Once for each version of the workflows, every open case is indexed and made due, for the sweep to hand it over.
    private async Task UpgradeAsync(CancellationToken ct)
    {
        if (!upgraded
            && (await open.FindAsync<int>(VersionRow, ct))?.Value is not >= OrchestrationInstance.CurrentVersion)
        {
            var now = clock.GetUtcNow();
            await Concurrently.ForEachAsync(
                await open.ListAsync<Case>(OpenPartition, "A", "Z", ct).Select(row => row.Value).ToListAsync(ct),
                stored => stored.ClosedAt is not null ? ArchiveAsync(stored, ct) : ChangeAsync(
                    stored.Id,
                    latest => latest.Instance?.Version == OrchestrationInstance.CurrentVersion
                        ? latest
                        : latest with { Due = now },
                    ct),
                ct);
            await open.PutAsync(VersionRow, OrchestrationInstance.CurrentVersion, ct);
        }

        upgraded = true;
    }

    private sealed record ListEntry(string Id, DateTimeOffset ReceivedAt)
    {
        public string Place() => $"{RowKey.NewestFirst(ReceivedAt)}-{Id}";
    }
}
