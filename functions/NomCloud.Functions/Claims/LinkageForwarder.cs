using NomCloud.Functions.Partners;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Notices;

namespace NomCloud.Functions.Claims;

/// <summary>
/// At the routing exchange: a timely claim on a linkage trade is for the exchange that executed it, §6(j).
/// </summary>
internal sealed class LinkageForwarder(PartnerDirectory partners, PartnerSender sender, Inbox inbox, TimeProvider clock)
{
    /// <summary>Passes a filing on for the trades that do not yet show as waiting for its answer.</summary>
    public Task ForwardFilingAsync(ClaimCase claim, IEnumerable<TradeRecord> records, CancellationToken ct)
    {
        var kind = claim.Claim.Kind is { } named ? Enum.Parse<FilingKind>($"{named}") : (FilingKind?)null;
        return ForwardAsync(
            claim.Id, records, ids => new LinkageFiled(claim.Id, ids, claim.ReceivedAt) { Kind = kind }, ct);
    }

    /// <summary>Sends a request for the trades that do not yet show as waiting for its answer.</summary>
    public async Task ForwardAsync(
        string caseId,
        IEnumerable<TradeRecord> records,
        Func<IReadOnlyList<string>, LinkageMessage> request,
        CancellationToken ct)
    {
        var now = clock.GetUtcNow();
        var unsent = records.Where(record => record.WaitIn(caseId, now).For != WaitingFor.ExecutingExchange);
        foreach (var away in unsent.Select(record => record.Trade.Linkage!)
            .GroupBy(fill => fill.Exchange, fill => fill.AwayTradeId))
        {
            if (await partners.FindAsync(away.Key, ct) is not null)
            {
                await sender.SendAsync(away.Key, request([.. away]), ct);
                continue;
            }

            var text = $"Case {caseId} is about trades made on {away.Key}, which is not a partner. Pass it on at "
                + "once, and record the answer.";
            await inbox.NotifyOfficialsAsync(
                new Notice($"{caseId}-for-{away.Key}", NoticeKind.OfficialNeeded, now, caseId, text), ct);
        }
    }
}
