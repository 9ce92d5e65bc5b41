using NomCloud.Platform.Tests.Audits;
using NomCloud.Platform.Tests.Days;

namespace NomCloud.Platform.Tests.Stories;

/// <summary>An officer takes up a trade just before the outage in which the cutoff passes, §6(c)(3).</summary>
internal sealed record OwnMotion(Deal Deal) : IStory
{
    public async IAsyncEnumerable<Hour> Play(Users users)
    {
        var id = (await users.TradeAsync(Deal))[0].Id;
        yield return Hour.NextMorning;
        var motion = await users.DecideAsync<CaseView>("/own-motions", new { tradeIds = new[] { id } });
        users.Receipts.Cases.Enqueue(motion);
        users.Receipts.Rulings.Enqueue(new Owed(id, motion.Id, (replay, trade) =>
            Verdict.Of(JournalReplay.Rules.ReviewOnOwnMotion(trade, motion.ReceivedAt, replay.QuotesOf(trade)))));
    }
}
