using NomCloud.Platform.Tests.Audits;
using NomCloud.Platform.Tests.Days;

namespace NomCloud.Platform.Tests.Stories;

/// <summary>
/// Two proposals, to nullify and to adjust. Some are confirmed, in that order, just before the outage in which the
/// cutoff passes. The others lapse.
/// </summary>
internal sealed record Agreement(Deal Deal, int Confirmed) : IStory
{
    public async IAsyncEnumerable<Hour> Play(Users users)
    {
        var tradeId = (await users.TradeAsync(Deal))[0].Id;

        yield return Hour.Midday;
        await Eventually.ReadAsync(() => users.Client.FindAsync($"/trades/{tradeId}"), found => found is not null);
        (CaseView Case, Verdict Verdict)[] proposals =
        [
            (await ProposeAsync(new { tradeId, nullify = true }), new(RulingOutcome.Nullified)),
            (await ProposeAsync(new { tradeId, price = Deal.FairPrice }),
                new(RulingOutcome.Adjusted, AdjustedPrice: Deal.FairPrice)),
        ];

        yield return Hour.NextMorning;
        foreach (var (index, (proposal, verdict)) in proposals[..Confirmed].Index())
        {
            await users.Client.PostAsync<CaseView>(
                users.KeyOf(Deal.Counterparty), $"/agreements/{proposal.Id}/confirmation");
            users.Receipts.Rulings.Enqueue(
                new Owed(tradeId, proposal.Id, (_, _) => verdict) { MayBeOvertaken = index + 1 < Confirmed });
        }

        foreach (var (lapsed, _) in proposals[Confirmed..])
        {
            users.Receipts.Notices.Enqueue((Deal.Aggrieved, NoticeKind.AgreementEnded, lapsed.Id));
            users.Receipts.Notices.Enqueue((Deal.Counterparty, NoticeKind.AgreementEnded, lapsed.Id));
        }

        // A firm confirms only what it has been told of.
        async Task<CaseView> ProposeAsync(object terms)
        {
            var proposal = await users.OpenCaseAsync(Deal.Aggrieved, "/agreements", terms);
            users.Receipts.Notices.Enqueue((Deal.Counterparty, NoticeKind.AgreementProposed, proposal.Id));
            return await users.UntilAsync(proposal, view => view.WaitingFor == WaitingFor.Counterparty);
        }
    }
}
