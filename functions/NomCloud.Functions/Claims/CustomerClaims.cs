using Microsoft.DurableTask.Client;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Underlyings;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Claims;

/// <summary>Counts a Participant's Customer trades under review, across its filings, for §6(c)(4)(C).</summary>
internal sealed class CustomerClaims(
    CustomerClaimStore store,
    EvidenceGatherer evidence,
    Rulebook rulebook,
    CaseLauncher launcher,
    TimeProvider clock)
{
    /// <summary>Counts a filing's trades in, and returns those that the rule applies to.</summary>
    public async Task<HashSet<TradeId>> CountAsync(
        ClaimCase filing,
        IEnumerable<TradeRecord> records,
        NoticesOn notices,
        DurableTaskClient durable,
        CancellationToken ct)
    {
        var own = await UnderReviewAsync(filing, records, notices, ct);
        await store.AddAsync(filing.By!.Name, own, ct);
        var (qualifying, around) = await QualifyingAsync(filing, own, ct);

        // Each filing flags its own rulings, and is woken for that once.
        var untold = around.FindAll(claim => !claim.Told && qualifying.Contains(claim.TradeId));
        await Concurrently.ForEachAsync(
            untold.Select(claim => claim.CaseId).Distinct().Where(other => other != filing.Id),
            other => launcher.WakeAsync(other, CaseEvent.RecordChanged, durable, ct),
            ct);
        await store.MarkToldAsync(filing.By.Name, untold, ct);
        return qualifying;
    }

    /// <summary>The trades that the rule would apply to. Nothing is stored.</summary>
    public async Task<HashSet<TradeId>> PreviewAsync(
        ClaimCase filing, IEnumerable<TradeRecord> records, NoticesOn notices, CancellationToken ct) =>
        (await QualifyingAsync(filing, await UnderReviewAsync(filing, records, notices, ct), ct)).Qualifying;

    /// <summary>Counts out those of a filing's trades whose rulings are final.</summary>
    public Task ReleaseAsync(ClaimCase filing, IEnumerable<TradeRecord> records, CancellationToken ct) =>
        store.RemoveAsync(filing.By!.Name, OfCustomers(filing, records, final: true).Select(each => each.Claim), ct);

    public bool AnyIn(ClaimCase filing, IEnumerable<TradeRecord> records) =>
        OfCustomers(filing, records, final: false).Any();

    // An exchange that files for the orders it routed is not a Participant.
    private IEnumerable<(CustomerClaim Claim, Trade Trade, Side Side)> OfCustomers(
        ClaimCase filing, IEnumerable<TradeRecord> records, bool final)
    {
        var now = clock.GetUtcNow();
        return
            from record in filing.By!.Role == Role.Participant ? records : []
            let trade = record.Trade
            from side in ClaimedTrades.SidesIn(filing, record)
                .Where(side => trade.On(side).Capacity == Capacity.Customer).Take(1)
            where final == (record.RulingIn(filing.Id) is { } ruling && record.IsFinal(ruling, now))
            select (new CustomerClaim(trade.TradeId, trade.On(side).Received.At, filing.Id), trade, side);
    }

    private async Task<List<CustomerClaim>> UnderReviewAsync(
        ClaimCase filing, IEnumerable<TradeRecord> records, NoticesOn noticesOn, CancellationToken ct)
    {
        var (rules, papers) = (await rulebook.CurrentAsync(ct), evidence.PapersOf(filing));
        return
        [
            .. from each in OfCustomers(filing, records, final: false)
               let notices = noticesOn(each.Trade)
               where rules.Deadlines.For(each.Trade, rules.ClaimOn(papers, each.Trade, each.Side, notices), notices)
                   .Timely
               select each.Claim,
        ];
    }

    private async Task<(HashSet<TradeId> Qualifying, List<CustomerClaim> Around)> QualifyingAsync(
        ClaimCase filing, List<CustomerClaim> own, CancellationToken ct)
    {
        var around = own.Count == 0 ? [] : await store.AroundAsync(filing.By!.Name, own, ct);
        var all = own.Concat(around).DistinctBy(claim => claim.TradeId).ToList();
        var qualifying = TwoHundredTransactions.Qualifying(all.ConvertAll(claim => claim.OrderedAt));
        return ([.. all.Where((_, index) => qualifying[index]).Select(claim => claim.TradeId)], around);
    }
}
