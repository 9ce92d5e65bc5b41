using Microsoft.DurableTask.Client;
using NomCloud.Functions.Cases;
using NomCloud.Functions.Evidence;
using NomCloud.Functions.Filings;
using NomCloud.Functions.Rulings;
using NomCloud.Functions.Storage;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.MarketEvents;

/// <summary>
/// §6(e)(3) and §6(e)(4): rules on the trades of a Significant Market Event. A trade's own record says whether it has
/// been ruled on, so a turn that is cut short is simply taken again.
/// </summary>
internal sealed class EventRulings(
    Docket docket, QuoteEvidence evidence, Ledger ledger, Section6 rules, TimeProvider clock)
{
    private static readonly Reason AlreadyRuled =
        new("§6(e)(5)", "The trade has been ruled on in a Significant Market Event, and that ruling is final.");

    /// <summary>Whether an event, in its own case or in one for its late trades, has ruled on a trade.</summary>
    public static bool HasRuled(MarketEventId id, TradeRecord record) =>
        record.Rulings.Any(ruling => EventWorkflow.EventOf(ruling.CaseId) == id);

    /// <param name="expected">How many trades there should be in all, for the tally while it grows.</param>
    public async Task<CaseProgress> RuleAsync(
        Case open,
        MarketEvent market,
        IAsyncEnumerable<List<Stored<TradeRecord>>> rounds,
        int expected,
        DurableTaskClient durable,
        CancellationToken ct)
    {
        var (terms, prices) = (new TermsBySeries(market.OnTheTable!.Terms), new OfficialPrices(open));
        var (ids, waiting, tally) = (new List<TradeId>(), new List<TradeRecord>(), new Tally());
        await foreach (var round in rounds)
        {
            var unruled = round.Where(row => !HasRuled(market.Id, row.Value)).Select(row => row.Value.Trade);
            var findings = await evidence.HearAsync(
                unruled,
                trade => rules.MarketEvents.SpanFor(trade, terms.For(trade)),
                (trade, quotes) => Hear(trade, quotes, terms.For(trade), prices),
                ct);
            TradeRecord Decide(TradeRecord record, DateTimeOffset now) =>
                Decided(open, market, record, findings.GetValueOrDefault(record.Trade.TradeId), now);

            var amended = await ledger.AmendAsync(open, round, Decide, durable, ct);
            var own = amended.Where(record => record.RulingIn(open.Id) is not null || !HasRuled(market.Id, record))
                .ToList();
            ids.AddRange(own.Select(record => record.Trade.TradeId));
            waiting.AddRange(own.Where(record => record.RulingIn(open.Id) is null));
            tally = Sum(tally, CaseProgress.Of(open.Id, own).Tally);
            await ShowAsync(open, tally, expected, ct);
        }

        await docket.AddTradesAsync(open, ids, ct);
        var progress = CaseProgress.Of(open.Id, waiting) with { Tally = tally };
        var now = clock.GetUtcNow();
        return waiting.Any(record => record.WaitIn(open.Id).For == WaitingFor.Tape)
            ? progress.LookingAgainAt(now + Sitting.Patience(now - market.Determination!.At))
            : progress;
    }

    private static TradeRecord Decided(
        Case open, MarketEvent market, TradeRecord record, Finding? finding, DateTimeOffset now)
    {
        if (HasRuled(market.Id, record))
        {
            // A late trade can wait for its price in two cases of one event, and the other must let go of it.
            return record.Pending.Any(step => step.CaseId == open.Id)
                ? record.With((record.Rulings[^1] with { CaseId = open.Id, At = now }).BarredBy(AlreadyRuled))
                : record;
        }

        if (finding is null)
        {
            return record.Waiting(new Step(StepKind.Waiting, open.Id, now) { WaitingFor = WaitingFor.Tape });
        }

        var heard = finding.Determination;
        var ruling = new Ruling
        {
            CaseId = open.Id,
            At = now,
            Author = finding.PricedBy ?? market.ConsentBy!,
            Determination = heard,
        };
        if (Bar(record, heard) is { } bar)
        {
            return record.With(ruling.BarredBy(bar));
        }

        var wait = new Step(StepKind.Waiting, open.Id, now) { WaitingFor = WaitingFor.OfficialPrice };
        return heard.Outcome == Outcome.NeedsTheoreticalPrice
            ? record.Filed(open, side: null).Waiting(wait with { Side = heard.Side, Note = $"{heard.Reasons[^1]}" })
            : record.With(ruling);
    }

    private static Reason? Bar(TradeRecord record, Determination heard) => record.Bar(heard.Kind, heard.Side) switch
    {
        { } bar => bar,
        _ when record.Standing.Any(earlier => !earlier.Barred && earlier.Determination.Kind == heard.Kind) =>
            AlreadyRuled,
        _ when heard.Outcome == Outcome.Stands && record.Operative is { } operative =>
            new("§6(e)(3)", $"The event gives the trade no relief, and leaves ruling {operative.Number} as it is."),
        _ => null,
    };

    private static Tally Sum(Tally one, Tally other) => new(
        one.Trades + other.Trades,
        one.Pending + other.Pending,
        Stands: one.Stands + other.Stands,
        Adjusted: one.Adjusted + other.Adjusted,
        Nullified: one.Nullified + other.Nullified,
        Barred: one.Barred + other.Barred,
        Final: one.Final + other.Final);

    private Finding Hear(Trade trade, QuoteHistory quotes, EventTerms terms, OfficialPrices prices)
    {
        var heard = rules.MarketEvents.Rule(trade, quotes, terms);
        return heard.Outcome == Outcome.NeedsTheoreticalPrice && prices.For(trade, heard.Side) is { } price
            ? new(rules.MarketEvents.Rule(trade, quotes, terms, price.Entry.TheoreticalPrice), PricedBy: price.By)
            : new(heard);
    }

    // A later turn goes over the same trades again, and its count must not seem to undo the first one's.
    private Task<Case?> ShowAsync(Case open, Tally tally, int expected, CancellationToken ct)
    {
        var unseen = Math.Max(0, expected - tally.Trades);
        var shown = tally with { Trades = tally.Trades + unseen, Pending = tally.Pending + unseen };
        return docket.ChangeAsync(open.Id, latest => shown.Final > latest.Progress.Tally.Final
            ? latest with { Progress = latest.Progress with { Tally = shown } }
            : latest, ct);
    }
}
