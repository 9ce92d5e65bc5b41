using System.Net;
using NomCloud.Platform.Tests.Audits;
using NomCloud.Platform.Tests.Days;

namespace NomCloud.Platform.Tests.Stories;

/// <summary>
/// A Significant Market Event on this exchange alone, with a filing that waits for it and is then barred.
/// </summary>
internal sealed record SignificantEvent(Deal Deal) : IStory
{
    public async IAsyncEnumerable<Hour> Play(Floor floor)
    {
        var trades = await floor.TradeAsync(Deal);
        var terms = new EventTerms(trades[0].At.AddSeconds(-1), trades[^1].At) { Underlyings = [Deal.Series.Root] };
        var scope = new { terms.From, terms.To, terms.Underlyings };
        var id = (await floor.DecideAsync("/market-events", scope)).Text("id");
        var filing = await floor.OpenCaseAsync(Deal.Aggrieved, "/filings", new { tradeIds = new[] { trades[0].Id } });

        yield return Hour.Later;
        await Eventually.ReadAsync(
            () => floor.Wire.GetAsync<MarketEventView>($"/market-events/{id}"), view => view.Significance.Significant);
        try
        {
            await floor.DecideAsync($"/market-events/{id}/proposals", scope);
        }
        catch (HttpRequestException refusal) when (refusal.StatusCode == HttpStatusCode.Conflict)
        {
            // An earlier try was taken, and has been determined already. The audit shows whether that is so.
        }

        trades.ForEach(made => floor.Receipts.Rulings.Enqueue(new Owed(made.Id, id, (truth, trade) =>
            Verdict.Of(Truth.Rules.MarketEvents.Rule(trade, truth.QuotesOf(trade), terms)))));
        floor.Receipts.Rulings.Enqueue(new Owed(trades[0].Id, filing.Id, (_, _) => new Verdict(RulingOutcome.Barred)));
    }
}
