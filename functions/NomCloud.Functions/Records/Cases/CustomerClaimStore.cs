using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Records.Cases;

/// <param name="Told">Its filing knows that the 200-transaction rule applies to it.</param>
internal sealed record CustomerClaim(TradeId TradeId, DateTimeOffset OrderedAt, string CaseId, bool Told = false);

/// <summary>
/// The Customer trades that each Participant has under review, across its filings, for §6(c)(4)(C). A row holds those
/// ordered in one span of two minutes, so a count reads a few rows however many filings are open.
/// </summary>
internal sealed class CustomerClaimStore(StorageAccount account)
{
    // Any 200 in a row settle the count for all of it. Its two ends count towards its neighbours, and the newest of
    // the rest are the last to become final.
    private const int KeptAtEachEnd = TwoHundredTransactions.Count;
    private const int NewestKept = 1000;

    private readonly Table table = new(account, TableNames.CustomerClaims);
    private readonly KeyedLock writers = new();

    /// <summary>
    /// Adds claims. A filing adds its own before it counts, so of two at once at least one sees both.
    /// </summary>
    public Task AddAsync(string participant, IEnumerable<CustomerClaim> claims, CancellationToken ct) =>
        ChangeAsync(participant, claims, (known, own) =>
        {
            List<CustomerClaim> added = [.. own.ExceptBy(known.Select(Name), Name)];
            var full = known.Concat(added).DistinctBy(claim => claim.TradeId).Count() >= TwoHundredTransactions.Count;
            return added.Count == 0 ? known : Kept([.. known, .. added.Select(claim => claim with { Told = full })]);
        }, ct);

    public Task RemoveAsync(string participant, IEnumerable<CustomerClaim> claims, CancellationToken ct) =>
        ChangeAsync(participant, claims, (known, own) =>
            known.ExceptBy(own.Select(Name), Name).ToList() is var left && left.Count < known.Count ? left : known, ct);

    public Task MarkToldAsync(string participant, IEnumerable<CustomerClaim> claims, CancellationToken ct) =>
        ChangeAsync(participant, claims, (known, told) =>
        {
            var names = told.Select(Name).ToHashSet();
            return known.ConvertAll(claim => names.Contains(Name(claim)) ? claim with { Told = true } : claim);
        }, ct);

    /// <summary>Every claim that can share a span of two minutes with one of these.</summary>
    public async Task<List<CustomerClaim>> AroundAsync(
        string participant, IReadOnlyList<CustomerClaim> claims, CancellationToken ct) =>
        await table.ListAsync<List<CustomerClaim>>(
                RowKey.Of(participant), Row(claims.Min(SpanOf) - 1), Row(claims.Max(SpanOf) + 1), ct)
            .SelectMany(row => row.Value).ToListAsync(ct);

    private static (TradeId, string) Name(CustomerClaim claim) => (claim.TradeId, claim.CaseId);

    private static long SpanOf(CustomerClaim claim) => claim.OrderedAt.UtcTicks / TwoHundredTransactions.Span.Ticks;

    private static string Row(long span) => RowKey.Of("span", RowKey.Number(span));

    private static List<CustomerClaim> Kept(List<CustomerClaim> all)
    {
        var byTime = all.DistinctBy(claim => claim.TradeId).OrderBy(claim => claim.OrderedAt).ToList();
        var kept = byTime.Take(KeptAtEachEnd).Concat(byTime.TakeLast(KeptAtEachEnd)).Concat(all.TakeLast(NewestKept))
            .ToHashSet();
        return all.FindAll(claim => kept.Contains(claim) || !claim.Told);
    }

    private Task ChangeAsync(
        string participant,
        IEnumerable<CustomerClaim> claims,
        Func<List<CustomerClaim>, IEnumerable<CustomerClaim>, List<CustomerClaim>> change,
        CancellationToken ct) =>
        Concurrently.ForEachAsync(claims.GroupBy(SpanOf), span =>
        {
            var key = new RowKey(RowKey.Of(participant), Row(span.Key));
            return writers.RunAsync(key, () => table.ChangeAsync<List<CustomerClaim>>(
                key,
                known =>
                    change(known ?? [], span) is var changed && known is null && changed.Count == 0 ? null : changed,
                ct), ct);
        }, ct);
}
