using NomCloud.Functions.Cases;
using NomCloud.Functions.Storage;
using NomCloud.Functions.Trades;
using NomCloud.Functions.Underlyings;

namespace NomCloud.Functions.Filings;

internal sealed record CustomerClaim(TradeId TradeId, DateTimeOffset OrderedAt);

/// <summary>
/// The Customer trades that each Participant has under review, across its filings, for §6(c)(4)(C). A filing writes
/// its own row before it reads the others, so of two that arrive together at least one sees both.
/// </summary>
internal sealed class CustomerClaims(
    StorageAccount account, ClaimHearing hearing, UnderlyingNews underlyings, Section6 rules)
{
    private readonly Table table = new(account, TableNames.CustomerClaims);

    /// <summary>The filing's timely claims for its own Customers that are not yet final.</summary>
    public async Task<List<CustomerClaim>> OfAsync(Case filing, IEnumerable<TradeRecord> records, CancellationToken ct)
    {
        // An exchange that files for the orders it routed is not a Participant.
        var open = filing.By!.Role != Role.Participant ? [] : (
            from record in records
            where record.RulingIn(filing.Id) is not { } ruling || !record.IsFinal(ruling)
            from side in ClaimedTrades.SidesIn(filing, record)
                .Where(side => record.Trade.On(side).Capacity == Capacity.Customer)
                .Take(1)
            select (record.Trade, Side: side)).ToList();
        var news = filing.Claim!.Kind == ReviewKind.ErroneousPrint
            ? await underlyings.FindAsync(open.Select(each => each.Trade), ct)
            : [];
        return
        [
            .. from each in open
               let notices = news.GetValueOrDefault(each.Trade.TradeId.Underlying, News.None).Nullifications
               where rules.Deadlines.For(
                   each.Trade, hearing.ClaimOn(filing, each.Trade, each.Side, notices), notices).Timely
               select new CustomerClaim(each.Trade.TradeId, each.Trade.On(each.Side).Received.At),
        ];
    }

    public Task RecordAsync(Case filing, List<CustomerClaim> claims, CancellationToken ct) =>
        claims.Count == 0 ? table.DeleteAsync(At(filing), ct) : table.PutAsync(At(filing), claims, ct);

    /// <summary>
    /// The trades that the rule applies to if these claims are counted in, and the other filings that hold some.
    /// </summary>
    public async Task<(HashSet<TradeId> Trades, List<string> OtherFilings)> AmongTwoHundredAsync(
        Case filing, List<CustomerClaim> claims, CancellationToken ct)
    {
        if (claims.Count == 0)
        {
            return ([], []);
        }

        var others = await table.ListAsync<List<CustomerClaim>>(At(filing).Partition, ct)
            .Where(row => row.Key != At(filing))
            .ToListAsync(ct);
        var all = claims.Concat(others.SelectMany(row => row.Value)).DistinctBy(claim => claim.TradeId).ToList();
        var qualifying = TwoHundredTransactions.Qualifying(all.ConvertAll(claim => claim.OrderedAt));
        var trades = all.Where((_, index) => qualifying[index]).Select(claim => claim.TradeId).ToHashSet();
        return (trades, [.. others.Where(
            row => row.Value.Any(claim => trades.Contains(claim.TradeId))).Select(row => row.Key.Row)]);
    }

    private static RowKey At(Case filing) => new(RowKey.Of(filing.By!.Name), filing.Id);
}
