using NomCloud.Platform.Tests.Audits;
using NomCloud.Platform.Tests.Days;
using NomCloud.Rules;

namespace NomCloud.Platform.Tests.Stories;

/// <summary>
/// The partner passes on a filing on an order that it routed here, with one id that is no trade's. It must be told of
/// the ruling and the refusal, and the next morning that the trade is final.
/// </summary>
internal sealed record PartnerFiling(Deal Deal) : IStory
{
    public async IAsyncEnumerable<Hour> Play(Users users)
    {
        var (partner, made) =
            (users.Partner!, (await users.TradeAsync(Deal with { Aggrieved = PartnerExchange.Name }))[0]);
        var (id, requestId) = ($"{made.Id}", $"F-{made.Id}");
        await partner.SayAsync(new LinkageFiled(requestId, [id, "none"], made.At) { Kind = FilingKind.Obvious });
        yield return Hour.Later;

        await partner.HearsAsync<LinkageRefused>(
            refused => refused.RequestId == requestId && refused.TradeIds is ["none"]);
        var told =
            await partner.HearsAsync<LinkageRuled>(ruled => ruled.Rulings.Any(each => each.RequestId == requestId));
        var trade = await users.Client.GetAsync<TradeView>($"/trades/{id}");
        var filing = await users.Client.GetAsync<CaseView>($"/cases/{trade.Rulings[0].CaseId}");
        var claim =
            new Claim(Deal.Side, filing.ReceivedAt, ReviewKind.Obvious) { Linkage = LinkageFiling.WithTimelyOriginal };
        users.Receipts.Cases.Enqueue(filing);
        users.Receipts.Rulings.Enqueue(new Owed(made.Id, filing.Id, (replay, executed) =>
            Verdict.Of(JournalReplay.Rules.Review(executed, claim, replay.QuotesOf(executed)))));
        Price? holds = trade.Status == TradeStatus.Nullified ? null : trade.Price;
        Assert.Equal(holds, told.Rulings.Single().Price);
        Assert.NotEqual(RulingOutcome.Untimely, trade.Rulings[0].Outcome);
        yield return Hour.NextMorning;

        await Eventually.ReadAsync(() => users.Client.GetAsync<TradeView>($"/trades/{id}"), view => view.Final);
        await partner.SayAsync(new LinkageAsked([id]));
        await partner.HearsAsync<LinkageStatus>(status => status.Trades.Contains(new(id, 1, holds, AwayState.Final)));
    }
}
