using NomCloud.Functions.Cases;
using NomCloud.Functions.Filings;
using NomCloud.Functions.Notices;
using NomCloud.Functions.Partners;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.Linkage;

/// <summary>
/// At the routing exchange: a timely claim on a linkage trade is for the exchange that executed it, §6(j).
/// </summary>
internal sealed class PassingOn(PartnerDirectory partners, Courier courier, Inbox inbox, TimeProvider clock)
    : IClaimHold
{
    public async Task<IReadOnlyDictionary<TradeId, WaitingFor>> HoldAsync(
        Case claim, IReadOnlyList<TradeRecord> records, CancellationToken ct)
    {
        var linkage = records.Where(record => record.Trade.Linkage is not null).ToList();
        var filed = (IReadOnlyList<string> ids) =>
            new LinkageFiled(claim.Id, ids, claim.ReceivedAt) { Kind = KindOf(claim.Claim!.Kind) };
        await PassOnAsync(claim, linkage, filed, ct);
        return linkage.ToDictionary(record => record.Trade.TradeId, _ => WaitingFor.ExecutingExchange);
    }

    /// <summary>Sends a request for the trades that do not yet show as waiting for its answer.</summary>
    public async Task PassOnAsync(
        Case open,
        IEnumerable<TradeRecord> records,
        Func<IReadOnlyList<string>, LinkageMessage> request,
        CancellationToken ct)
    {
        var unsent = records.Where(
            record => record.RulingIn(open.Id) is null && record.WaitIn(open.Id).For != WaitingFor.ExecutingExchange);
        foreach (var away in unsent.Select(record => record.Trade.Linkage!)
            .GroupBy(fill => fill.Exchange, fill => fill.AwayTradeId))
        {
            if (await partners.FindAsync(away.Key, ct) is not null)
            {
                await courier.SendAsync(away.Key, request([.. away]), ct);
                continue;
            }

            var text = $"Case {open.Id} is about trades made on {away.Key}, which is not a partner. Pass it on at "
                + "once, and record the answer.";
            await inbox.NotifyOfficialsAsync(
                new Notice($"{open.Id}-for-{away.Key}", NoticeKind.OfficialNeeded, clock.GetUtcNow(), open.Id, text),
                ct);
        }
    }

    private static FilingKind? KindOf(ReviewKind? kind) => kind switch
    {
        ReviewKind.Obvious => FilingKind.Obvious,
        ReviewKind.Catastrophic => FilingKind.Catastrophic,
        ReviewKind.ErroneousPrint => FilingKind.ErroneousPrint,
        ReviewKind.ErroneousQuote => FilingKind.ErroneousQuote,
        _ => null,
    };
}
