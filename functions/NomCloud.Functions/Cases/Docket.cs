using NomCloud.Functions.Http;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Cases;

/// <summary>
/// Where cases are kept. An open case is one row of the docket, which is at once its record, its place in the
/// Officials' queue and its alarm, so that no crash can leave the three apart. A closed one moves to the archive.
/// </summary>
internal sealed class Docket(StorageAccount account)
{
    private const string OpenPartition = "open";

    private readonly Table open = new(account, TableNames.Docket);
    private readonly Table archive = new(account, TableNames.Cases);
    private readonly Table index = new(account, TableNames.CaseIndex);

    /// <summary>The same parts give the same id, which is how a repeated request finds its case.</summary>
    public static string IdFor(CaseKind kind, params IEnumerable<string> parts) =>
        $"{"FOGHAEL"[(int)kind]}-{RowKey.Digest(parts)}";

    /// <summary>Stores a case, and returns it; or returns the one that has its id already.</summary>
    public async Task<Case> OpenAsync(Case opening, IReadOnlyList<TradeId> trades, CancellationToken ct)
    {
        if (await FindAsync(opening.Id, ct) is { } existing)
        {
            return existing;
        }

        // What points to the case goes first: a pointer to nothing is skipped, but a case without one would be hidden.
        var entry = new IndexEntry(opening.Id, opening.ReceivedAt);
        await Task.WhenAll(
            archive.PutAsync(TradesOf(opening), trades, ct),
            index.PutAsync(Shelves(opening).Select(shelf => (new RowKey(shelf, entry.Place()), entry)), ct));
        opening = opening with
        {
            Due = opening.ReceivedAt,
            Progress = new() { Tally = new(trades.Count, Pending: trades.Count) },
        };
        return await open.TryAddAsync(Open(opening.Id), opening, ct) ? opening : (await FindAsync(opening.Id, ct))!;
    }

    public async Task<Case?> FindAsync(string id, CancellationToken ct) => id.Length > Caller.LongestName
        ? null
        : (await open.FindAsync<Case>(Open(id), ct) ?? await archive.FindAsync<Case>(Archived(id), ct))?.Value;

    /// <exception cref="RefusalException">There is no such case, or none that the caller may see.</exception>
    public async Task<Case> GetAsync(string id, Call call) =>
        await FindAsync(id, call.Aborted) is { } found && found.IsVisibleTo(call.Caller)
            ? found
            : throw Refuse.NotFound($"case '{id}'");

    /// <summary>Changes an open case; see <see cref="Table.ChangeAsync"/>. Null if it is not open.</summary>
    public async Task<Case?> ChangeAsync(string id, Func<Case, Case> change, CancellationToken ct)
    {
        var wasOpen = false;
        var changed = await open.ChangeAsync<Case>(
            Open(id), stored => (wasOpen = stored is { ClosedAt: null }) ? change(stored!) : null, ct);
        return wasOpen ? changed : null;
    }

    public async Task ArchiveAsync(Case closed, CancellationToken ct)
    {
        await archive.TryAddAsync(Archived(closed.Id), closed, ct);
        await open.DeleteAsync(Open(closed.Id), ct);
    }

    public async Task<IReadOnlyList<TradeId>> TradesAsync(Case of, CancellationToken ct) =>
        (await archive.FindAsync<List<TradeId>>(TradesOf(of), ct))!.Value;

    /// <summary>Adds the trades that a case has found since it was opened, and returns them all.</summary>
    public async Task<IReadOnlyList<TradeId>> AddTradesAsync(
        Case to, IReadOnlyList<TradeId> found, CancellationToken ct) =>
        (await archive.ChangeAsync<List<TradeId>>(
            TradesOf(to), known => found.Except(known!).Any() ? [.. known!.Union(found)] : known, ct))!;

    public IAsyncEnumerable<Case> ListOpenAsync(CancellationToken ct) =>
        open.ListAsync<Case>(OpenPartition, ct).Select(row => row.Value);

    /// <summary>Newest first: a party's own cases, or for staff the cases of a day.</summary>
    public async Task<Page<Case>> ListAsync(Call call)
    {
        var shelf = call.Caller.IsStaff() ? DayShelf(call.Date) : PartyShelf(call.Caller.Name);
        var entries = await call.PageAsync(
            index.ListAsync<IndexEntry>(shelf, call.Aborted).Select(row => row.Value), entry => entry.Place());
        var cases = await Concurrently.SelectAsync(
            entries.Items, entry => FindAsync(entry.Id, call.Aborted), call.Aborted);
        return new(
            [.. cases.Where((found, place) => found?.ReceivedAt == entries.Items[place].ReceivedAt).OfType<Case>()],
            entries.Next);
    }

    private static IEnumerable<string> Shelves(Case of) =>
        new[] { of.By?.IsStaff() == false ? of.By.Name : null, of.Counterparty }
            .OfType<string>().Distinct().Select(PartyShelf)
            .Append(DayShelf(EasternTime.DateOf(of.ReceivedAt)));

    private static string DayShelf(DateOnly day) => RowKey.Of("day", RowKey.Day(day));

    private static string PartyShelf(string name) => RowKey.Of("party", name);

    private static RowKey Open(string id) => new(OpenPartition, RowKey.Of(id));

    private static RowKey Archived(string id) => new(RowKey.Of(id), "case");

    private static RowKey TradesOf(Case of) => new(of.Id, RowKey.Of("trades", of.Fingerprint));

    private sealed record IndexEntry(string Id, DateTimeOffset ReceivedAt)
    {
        public string Place() => $"{RowKey.NewestFirst(ReceivedAt)}-{Id}";
    }
}
