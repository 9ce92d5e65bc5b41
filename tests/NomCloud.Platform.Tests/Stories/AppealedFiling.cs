using NomCloud.Platform.Tests.Audits;
using NomCloud.Platform.Tests.Days;

namespace NomCloud.Platform.Tests.Stories;

/// <summary>The other party appeals a ruling, and its time to do so then runs out during an outage.</summary>
internal sealed record AppealedFiling(Deal Deal, AppealDecision Decision) : IStory
{
    private static readonly PanelMember[] Panel =
    [
        new("First Member", "Larch", PanelSeat.MarketMaker),
        new("Second Member", "Maple", PanelSeat.Industry),
        new("Third Member", "Spruce", PanelSeat.Industry),
    ];

    public async IAsyncEnumerable<Hour> Play(Users users)
    {
        var trades = await users.TradeAsync(Deal);
        var filing = await users.FileAsync(Deal, trades, ReviewKind.Obvious);

        yield return Hour.Later;
        await users.UntilAsync(filing, view => view.WaitingFor == WaitingFor.AppealWindow);
        var appeal = await users.OpenCaseAsync(
            Deal.Counterparty, "/appeals", new { caseId = filing.Id, grounds = "The price was fair." });

        yield return Hour.Midday;
        var adjustedPrice = Decision == AppealDecision.Modify ? Deal.FairPrice : (Price?)null;
        await users.DecideAsync($"/appeals/{appeal.Id}/panel", new { members = Panel });
        await users.DecideAsync(
            $"/appeals/{appeal.Id}/decision", new { Decision, adjustedPrice, reasons = "As the tape shows." });
        Expect(users.Receipts, filing, appeal);
    }

    private void Expect(Receipts receipts, CaseView filing, CaseView appeal)
    {
        var first = receipts.Rulings.Single(owed => owed.CaseId == filing.Id);
        receipts.Rulings.Enqueue(new Owed(first.TradeId, appeal.Id, Decision switch
        {
            AppealDecision.Affirm => first.Due,
            AppealDecision.Modify => (_, _) => new Verdict(RulingOutcome.Adjusted, AdjustedPrice: Deal.FairPrice),
            _ => (_, _) => new Verdict(RulingOutcome.Stands),
        })
        { OnAppeal = true });
        receipts.Notices.Enqueue((Deal.Aggrieved, NoticeKind.AppealLodged, appeal.Id));
        receipts.Notices.Enqueue((Deal.Counterparty, NoticeKind.AppealLodged, appeal.Id));
        if (Decision == AppealDecision.Affirm)
        {
            receipts.Fees.Enqueue((Deal.Counterparty, appeal.Id, Price.FromDollars(500)));
            receipts.Notices.Enqueue((Deal.Counterparty, NoticeKind.Charge, appeal.Id));
        }
    }
}
