using NomCloud.Platform.Tests.Audits;
using NomCloud.Platform.Tests.Days;

namespace NomCloud.Platform.Tests.Stories;

internal sealed record Filing(Deal Deal, Hour FiledAt, ReviewKind? Kind) : IStory
{
    public async IAsyncEnumerable<Hour> Play(Floor floor)
    {
        var trades = await floor.TradeAsync(Deal);
        yield return FiledAt;
        var filing = await floor.FileAsync(Deal, trades, Kind);
        if (!Deal.Quoted)
        {
            yield return Hour.Midday;
            await floor.UntilAsync(filing, view => view.WaitingFor == WaitingFor.OfficialPrice);
            await floor.DecideAsync(
                $"/cases/{filing.Id}/prices",
                new { prices = new[] { new { Deal.Series, theoreticalPrice = Deal.FairPrice } } });
        }
    }
}

/// <summary>
/// Two claims on one trade, each of which would get its own relief. The one received first is to have it.
/// </summary>
internal sealed record RivalFilings(Deal Deal) : IStory
{
    public async IAsyncEnumerable<Hour> Play(Floor floor)
    {
        var trades = await floor.TradeAsync(Deal);
        await floor.FileAsync(Deal, trades, ReviewKind.Obvious);
        var second = await floor.OpenCaseAsync(
            Deal.Aggrieved, "/filings", new { tradeIds = new[] { trades[0].Id }, kind = ReviewKind.Catastrophic });
        floor.Receipts.Rulings.Enqueue(new Owed(trades[0].Id, second.Id, (_, _) => new Verdict(RulingOutcome.Barred)));
        yield break;
    }
}
