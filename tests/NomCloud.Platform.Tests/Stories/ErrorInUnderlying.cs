using NomCloud.Platform.Tests.Audits;
using NomCloud.Platform.Tests.Days;
using NomCloud.Rules;

namespace NomCloud.Platform.Tests.Stories;

/// <summary>
/// A claim under §6(g) or (h), on a class of its own. Its trade is also an Obvious Error, so it is owed the relief of
/// one. A nullification needs no Theoretical Price.
/// </summary>
internal sealed record ErrorInUnderlying(Deal Deal, ReviewKind Kind) : IStory
{
    public async IAsyncEnumerable<Hour> Play(Users users)
    {
        var underlying = Deal.Series.Root;
        object Quote(decimal ask) => new { type = "underlyingQuote", underlying, bid = 50, ask };

        var made = (await users.TradeAsync(Deal, after: Quote(50.05m)))[0];
        yield return Hour.Later;
        if (Kind == ReviewKind.ErroneousQuote)
        {
            var again =
                Deal with { Series = new(underlying, Deal.Series.Expiration, OptionRight.Put, Deal.Series.Strike) };
            made = (await users.TradeAsync(again, before: Quote(60), after: Quote(50.05m)))[0];
        }
        else
        {
            await users.Client.SendCommandsAsync(
                () => [new { type = "printsNullified", underlying, market = "NYSE", from = made.At, to = made.At }]);
        }

        var filing = await users.OpenCaseAsync(Deal.Aggrieved, "/filings", new { tradeIds = new[] { made.Id }, Kind });
        var obvious = new Claim(Deal.Side, made.At, ReviewKind.Obvious);
        users.Receipts.Rulings.Enqueue(new Owed(made.Id, filing.Id, (replay, trade) =>
            Verdict.Of(JournalReplay.Rules.Review(trade, obvious, replay.QuotesOf(trade))) is var relief
                && relief.Outcome == RulingOutcome.Nullified
                ? new Verdict(RulingOutcome.Nullified)
                : relief));
    }
}
