using NomCloud.Platform.Tests.Audits;
using NomCloud.Platform.Tests.Days;

namespace NomCloud.Platform.Tests.Stories;

internal sealed record Filing(Deal Deal, Hour FiledAt, ReviewKind? Kind) : IStory
{
    public async IAsyncEnumerable<Hour> Play(Users users)
    {
        var trades = await users.TradeAsync(Deal);
        yield return FiledAt;
        var filing = await users.FileAsync(Deal, trades, Kind);
        if (!Deal.Quoted)
        {
            yield return Hour.Midday;
            await users.UntilAsync(filing, view => view.WaitingFor == WaitingFor.OfficialPrice);
            await users.DecideAsync(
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
    public async IAsyncEnumerable<Hour> Play(Users users)
    {
        var trades = await users.TradeAsync(Deal);
        await users.FileAsync(Deal, trades, ReviewKind.Obvious);
        var second = await users.OpenCaseAsync(
            Deal.Aggrieved, "/filings", new { tradeIds = new[] { trades[0].Id }, kind = ReviewKind.Catastrophic });
        users.Receipts.Rulings.Enqueue(new Owed(trades[0].Id, second.Id, (_, _) => new Verdict(RulingOutcome.Barred)));
        yield break;
    }
}
