using NomCloud.Platform.Tests.Days;
using NomCloud.Rules;

namespace NomCloud.Platform.Tests.Audits;

/// <summary>What must hold whatever the faults were. Each check yields its breaches.</summary>
internal sealed class Audit(Receipts receipts, JournalReplay replay, StoredRecords stored)
{
    private readonly ILookup<TradeId, Owed> owed = receipts.Rulings.ToLookup(each => each.TradeId);

    /// <summary>Timely claims that were ruled on only after their deadline.</summary>
    public int RuledPastDeadline => Rulings.Count(ruling =>
        ruling is { Barred: false, OnAppeal: null, Outcome: not RulingOutcome.Untimely }
        && ruling.At > ruling.Determination.Deadline);

    private IEnumerable<Ruling> Rulings => stored.Trades.SelectMany(record => record.Rulings);

    public IEnumerable<string> Breaches() =>
    [
        .. AcknowledgedOrdersSurvive(),
        .. AcknowledgedCasesSurviveOnce(),
        .. EachTradeIsStoredOnce(),
        .. stored.Trades.SelectMany(RulingsAreThoseOfTheirTimeOfReceipt),
        .. stored.Trades.SelectMany(OneRulingIsOperative),
        .. EachRulingIsNotifiedOnce(),
        .. EachOtherNoticeIsGivenOnce(),
        .. EachFeeIsChargedOnce(),
        .. EachCorrectionIsMadeOnce(),
    ];

    public override string ToString() => $"""
        Orders {replay.Orders}, acknowledged events {receipts.Events.Count}, trades {replay.Trades.Count}
        Cases: {Counted(stored.Cases.Select(each => each.Kind))}
        Rulings: {Counted(Rulings.Select(ruling => ruling.Outcome))}
        Timely claims ruled on past their deadline {RuledPastDeadline}
        Halt rulings withdrawn {Rulings.Count(ruling => IsForHalt(ruling) && !ruling.GivesRelief)}
        Notices {stored.Notices.Count}, fees {stored.Charges.Count}, clearing corrections {stored.Corrections.Count}
        """;

    private static string Counted<T>(IEnumerable<T> items)
        where T : notnull =>
        string.Join(", ", items.Order().CountBy(item => item).Select(count => $"{count.Key} {count.Value}"));

    private static bool IsForHalt(Ruling ruling) => ruling.Determination.Kind == ReviewKind.Halt;

    // A trade that is stored after its market event was determined is ruled on in a supplementary case.
    private static string MainCase(Ruling ruling) => ruling.CaseId.Split('.')[0];

    private static IEnumerable<string> FirmsIn(Trade trade) =>
        new[] { trade.Buyer.Participant, trade.Seller.Participant }.Intersect(Users.Firms);

    private IEnumerable<string> AcknowledgedOrdersSurvive() => receipts.Events
        .Where(each => !replay.Events.TryGetValue(each.Sequence, out var hash) || hash != each.Hash)
        .Select(each => $"Event {each.Sequence} was acknowledged, and the journal does not give it.");

    private IEnumerable<string> AcknowledgedCasesSurviveOnce() =>
    [
        .. Differences.Between(
            "Case",
            receipts.Cases.Select(each => (each.Id, each.ReceivedAt)),
            stored.Cases
                .Where(each => each.Kind is not (CaseKind.Halt or CaseKind.MarketEvent or CaseKind.Linkage))
                .Select(each => (each.Id, each.ReceivedAt))),
        .. stored.Cases.Where(each => each.ClosedAt is null).Select(each => $"A case is still open: {each}"),
    ];

    private IEnumerable<string> EachTradeIsStoredOnce() =>
    [
        .. Differences.Between("Trade", replay.Trades.Values, stored.Trades.Select(record => record.Trade)),
        .. Differences.Between(
            "Blotter line",
            replay.Trades.Values.SelectMany(FirmsIn, (trade, firm) => (firm, trade.TradeId)),
            stored.Blotters),
    ];

    // A halt's rulings follow its news as that arrives, so they are judged only by where they end.
    private IEnumerable<string> RulingsAreThoseOfTheirTimeOfReceipt(TradeRecord record) => Differences.Between(
        $"Ruling on {record.Trade.TradeId}",
        from each in owed[record.Trade.TradeId]
        let overtaken = each.MayBeOvertaken && record.RulingIn(each.CaseId) is { Barred: true }
        select (each.CaseId, overtaken ? new Verdict(RulingOutcome.Barred) : each.Due(replay, record.Trade)),
        from ruling in record.Rulings
        where !IsForHalt(ruling)
        select (MainCase(ruling), Verdict.Of(ruling)));

    private IEnumerable<string> OneRulingIsOperative(TradeRecord record)
    {
        var trade = record.Trade;
        Price? After(Price? before, Owed next) => next.Due(replay, trade) switch
        {
            { Outcome: RulingOutcome.Adjusted or RulingOutcome.Nullified } relief => relief.AdjustedPrice,
            _ => next.OnAppeal ? trade.Price : before,
        };

        var due = replay.WasHalted(trade) ? null : owed[trade.TradeId].Aggregate((Price?)trade.Price, After);
        if (record.PriceToClear != due)
        {
            yield return $"{trade.TradeId} clears at '{record.PriceToClear}', and should at '{due}'.";
        }

        if (record.Rulings.Count > 0 && !record.IsFinal(stored.Now))
        {
            yield return $"{trade.TradeId} never became final.";
        }
    }

    // Of a barred claim, only its maker hears.
    private IEnumerable<string> EachRulingIsNotifiedOnce() => Differences.Between(
        "Notice of a ruling",
        from record in stored.Trades
        from ruling in record.Rulings
        from firm in FirmsIn(record.Trade)
        where !ruling.Barred || ruling.Determination.Kind == ReviewKind.MutualAgreement
            || receipts.Cases.Any(each => each.Id == ruling.CaseId && each.By == firm)
        select (firm, ruling.CaseId, record.Trade.TradeId, ruling.Outcome, ruling.Determination.AdjustedPrice),
        from given in stored.Notices
        from ruling in given.Notice.Rulings
        select (given.Firm, given.Notice.CaseId!, ruling.TradeId, ruling.Outcome, ruling.AdjustedPrice));

    private IEnumerable<string> EachOtherNoticeIsGivenOnce() => Differences.Between(
        "Notice",
        receipts.Notices,
        from given in stored.Notices
        // A filer is warned if an outage keeps its trades away for long.
        where given.Notice.Kind != NoticeKind.Ruling
            && !given.Notice.Message.Contains("so far", StringComparison.Ordinal)
        select (given.Firm, given.Notice.Kind, given.Notice.CaseId));

    private IEnumerable<string> EachFeeIsChargedOnce() =>
        Differences.Between(
            "Fee", receipts.Fees, stored.Charges.Select(charge => (charge.Party, charge.CaseId, charge.Amount)));

    // The engine passes on only rising revisions, so it may skip one that a later one overtook, but never the last.
    private IEnumerable<string> EachCorrectionIsMadeOnce()
    {
        static (TradeId, int, Price?) Line(TradeCorrection made) => (made.Trade.TradeId, made.Revision, made.Price);

        var due = (
            from record in stored.Trades
            from change in record.Rulings.Select(ruling => ruling.Correction).OfType<PriceChange>()
            select (record.Trade.TradeId, change.Revision, change.To)).ToList();
        var last = due.GroupBy(each => each.TradeId, (_, revisions) => revisions.Last());
        var passedOn = replay.Corrections.ConvertAll(Line);
        return
        [
            .. Differences.Between("Clearing correction", due, stored.Corrections.Select(Line)),
            .. Differences.Between("Correction in the engine", last.Union(due.Intersect(passedOn)), passedOn),
        ];
    }
}
