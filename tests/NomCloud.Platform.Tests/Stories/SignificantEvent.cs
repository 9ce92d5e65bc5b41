using System.Net;
using NomCloud.Platform.Tests.Audits;
using NomCloud.Platform.Tests.Days;

namespace NomCloud.Platform.Tests.Stories;

/// <summary>
/// A Significant Market Event, with a filing that waits for it and is then barred. A partner accepts its terms.
/// </summary>
internal sealed record SignificantEvent(Deal Deal) : IStory
{
    public async IAsyncEnumerable<Hour> Play(Users users)
    {
        var trades = await users.TradeAsync(Deal);
        var terms = new EventTerms(trades[0].At.AddSeconds(-1), trades[^1].At) { Underlyings = [Deal.Series.Root] };
        var scope = new { terms.From, terms.To, terms.Underlyings };
        var id = (await users.DecideAsync("/market-events", scope)).Text("id");
        var filing = await users.OpenCaseAsync(Deal.Aggrieved, "/filings", new { tradeIds = new[] { trades[0].Id } });

        yield return Hour.Later;
        await Eventually.ReadAsync(
            () => users.Client.GetAsync<MarketEventView>($"/market-events/{id}"),
            view => view.Significance.Significant);
        try
        {
            await users.DecideAsync($"/market-events/{id}/proposals", scope);
        }
        catch (HttpRequestException refusal) when (refusal.StatusCode == HttpStatusCode.Conflict)
        {
            // An earlier try was taken, and has been determined already. The audit shows whether that is so.
        }

        trades.ForEach(made => users.Receipts.Rulings.Enqueue(new Owed(made.Id, id, (replay, trade) =>
            Verdict.Of(JournalReplay.Rules.MarketEvents.Rule(trade, replay.QuotesOf(trade), terms)))));
        users.Receipts.Rulings.Enqueue(new Owed(trades[0].Id, filing.Id, (_, _) => new Verdict(RulingOutcome.Barred)));
        if (users.Partner is not { } partner)
        {
            yield break;
        }

        var leading = (await users.Client.GetAsync<MarketEventView>($"/market-events/{id}")).Proposal!.Id;
        var proposal = await partner.HearsAsync<EventProposal>(it => $"{it.EventId}" == id && it.Id == leading);
        await partner.SayAsync(new EventPosition(proposal.EventId, 1, terms)
        {
            OpenedBy = proposal.OpenedBy,
            Accepted = [new(leading, default)],
        });
        yield return Hour.Midday;
        await partner.HearsAsync<EventPosition>(it => it.Name == proposal.Name && it.Determined == leading);
    }
}
