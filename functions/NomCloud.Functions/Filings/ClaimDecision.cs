using NomCloud.Functions.Cases;
using NomCloud.Functions.Rulings;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.Filings;

/// <summary>What a turn's findings add to each trade's record, given all that the record already holds.</summary>
internal sealed class ClaimDecision(Case claim, Dictionary<TradeId, Finding> findings, HashSet<TradeId> amongTwoHundred)
{
    public required bool ConfirmRulings { get; init; }

    /// <summary>When the turn began. An act stored since then is not in the case that it read.</summary>
    public required DateTimeOffset Began { get; init; }

    /// <summary>See <see cref="EarlierClaims.UnnotedAsync"/>.</summary>
    public required HashSet<TradeId> ClaimedEarlier { get; init; }

    public static bool IsToBeHeard(Case claim, TradeRecord record) => record.RulingIn(claim.Id) is not { } ruling
        || (record.IsFlagged(ruling)
            && record.Latest(StepKind.Flagged, ruling)!.At <= claim.Latest(ActKind.ReplacedFlagged)?.At);

    public TradeRecord Apply(TradeRecord record, DateTimeOffset now)
    {
        record = ClaimedTrades.Filed(claim, record);
        var finding = IsToBeHeard(claim, record) ? findings.GetValueOrDefault(record.Trade.TradeId) : null;
        return (record.RulingIn(claim.Id), finding) switch
        {
            (null, not null) => Decided(record, finding, now),
            ({ } flagged, { WaitingFor: null }) when amongTwoHundred.Contains(record.Trade.TradeId) =>
                record.With(
                    RulingOn(record, finding, claim.Latest(ActKind.ReplacedFlagged)!.By, now) with
                    {
                        Replaces = flagged.Number,
                    }),
            ({ } ruling, _) when IsToBeFlagged(record, ruling) =>
                record.With(new Step(StepKind.Flagged, claim.Id, now) { Ruling = ruling.Number }),
            _ => record,
        };
    }

    private TradeRecord Decided(TradeRecord record, Finding finding, DateTimeOffset now)
    {
        var heard = finding.Determination;
        var author = claim.Kind == CaseKind.OwnMotion ? claim.By!.Name : finding.PricedBy ?? Confirmation(record)?.By;
        var ruling = RulingOn(record, finding, author, now);
        if (record.Bar(heard.Kind, heard.Side) is { } bar)
        {
            return record.With(ruling.BarredBy(bar));
        }

        if (finding.WaitingFor == WaitingFor.OfficialPrice && Began > finding.Until + CaseProgress.InFlight)
        {
            var lapse = new Reason(
                "§6(c)(3)",
                $"No Theoretical Price was set by the cutoff of {EasternTime.Format(finding.Until!.Value)}.");
            return record.With(
                ruling with { Author = Ruling.Automatic, Determination = heard.Restated(Outcome.Untimely, lapse) });
        }

        if (finding.WaitingFor is null && ruling.GivesRelief
            && (ClaimedEarlier.Contains(record.Trade.TradeId) || EarlierClaims.AreAheadOn(claim, record)))
        {
            finding = finding with { WaitingFor = WaitingFor.Review };
        }

        var waitingFor = finding.WaitingFor ?? (ConfirmRulings && author is null ? WaitingFor.Confirmation : null);
        return waitingFor is null ? record.With(ruling) : record.Waiting(new Step(StepKind.Waiting, claim.Id, now)
        {
            WaitingFor = waitingFor,
            Until = finding.Until,
            Side = claim.Kind == CaseKind.OwnMotion ? claim.Claim!.Side : heard.Side,
            Note = waitingFor == WaitingFor.OfficialPrice ? heard.Reasons[^1].ToString() : null,
        });
    }

    // A confirmation covers only the rulings that were there to be seen when it was given.
    private Act? Confirmation(TradeRecord record) =>
        record.Latest(StepKind.Waiting, claim.Id) is { WaitingFor: WaitingFor.Confirmation } proposed
            ? claim.Acts.FirstOrDefault(act => act.Kind == ActKind.Confirmed && act.At >= proposed.At)
            : null;

    private bool IsToBeFlagged(TradeRecord record, Ruling ruling) =>
        ruling is { Outcome: RulingOutcome.Nullified, AmongTwoHundred: false }
        && ruling.Determination.Kind != ReviewKind.Catastrophic
        && amongTwoHundred.Contains(record.Trade.TradeId)
        && !Remedy.Nullifies(record.Trade, amongTwoHundred: true)
        && !record.IsFinal(ruling)
        && record.Latest(StepKind.Flagged, ruling) is null;

    private Ruling RulingOn(TradeRecord record, Finding finding, string? author, DateTimeOffset now) => new()
    {
        CaseId = claim.Id,
        At = now,
        Author = author ?? Ruling.Automatic,
        Determination = finding.Determination,
        AmongTwoHundred = amongTwoHundred.Contains(record.Trade.TradeId),
    };
}
