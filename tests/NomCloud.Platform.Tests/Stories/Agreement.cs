using NomCloud.Platform.Tests.Audits;
using NomCloud.Platform.Tests.Days;

namespace NomCloud.Platform.Tests.Stories;

/// <summary>
/// Two proposals, to nullify and to adjust. Some are confirmed, in that order, just before the outage in which the
/// cutoff passes. The others lapse.
/// </summary>
internal sealed record Agreement(Deal Deal, int Confirmed) : IStory
{
    public async IAsyncEnumerable<Hour> Play(Floor floor)
    {
        var tradeId = (await floor.TradeAsync(Deal))[0].Id;

        yield return Hour.Midday;
        await Eventually.ReadAsync(() => floor.Wire.FindAsync($"/trades/{tradeId}"), found => found is not null);
        (CaseView Case, Verdict Verdict)[] proposals =
        [
            (await ProposeAsync(new { tradeId, nullify = true }), new(RulingOutcome.Nullified)),
            (await ProposeAsync(new { tradeId, price = Deal.FairPrice }),
                new(RulingOutcome.Adjusted, AdjustedPrice: Deal.FairPrice)),
        ];

        yield return Hour.NextMorning;
        foreach (var (index, (proposal, verdict)) in proposals[..Confirmed].Index())
        {
            await floor.Wire.PostAsync<CaseView>(
                floor.KeyOf(Deal.Counterparty), $"/agreements/{proposal.Id}/confirmation");
            floor.Receipts.Rulings.Enqueue(
                new Owed(tradeId, proposal.Id, (_, _) => verdict) { MayBeOvertaken = index + 1 < Confirmed });
        }

        foreach (var (lapsed, _) in proposals[Confirmed..])
        {
            floor.Receipts.Notices.Enqueue((Deal.Aggrieved, NoticeKind.AgreementEnded, lapsed.Id));
            floor.Receipts.Notices.Enqueue((Deal.Counterparty, NoticeKind.AgreementEnded, lapsed.Id));
        }

        // A firm confirms only what it has been told of.
        async Task<CaseView> ProposeAsync(object terms)
        {
            var proposal = await floor.OpenCaseAsync(Deal.Aggrieved, "/agreements", terms);
            floor.Receipts.Notices.Enqueue((Deal.Counterparty, NoticeKind.AgreementProposed, proposal.Id));
            return await floor.UntilAsync(proposal, view => view.WaitingFor == WaitingFor.Counterparty);
        }
    }
}
