using NomCloud.Functions.Cases;
using NomCloud.Functions.Filings;
using NomCloud.Functions.Http;
using NomCloud.Functions.Rulings;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.Appeals;

/// <summary>Works out what the Review Council's decision means for each trade. It stores nothing.</summary>
internal sealed class CouncilHearing(Docket docket, ClaimHearing claims)
{
    /// <summary>The trades of an appeal that are still for the Council to decide.</summary>
    public static List<TradeRecord> Undecided(Case appeal, IEnumerable<TradeRecord> records) =>
        [.. records.Where(
            record => record.RulingIn(appeal.Id) is null && Appealed.In(appeal, record) is { } ruling
                && record.Mootness(ruling) is null)];

    /// <exception cref="RefusalException">The decision does not settle one of the trades.</exception>
    public async Task<Dictionary<TradeId, Determination>> HearAsync(
        Case appeal, CouncilDecision decision, List<TradeRecord> records, CancellationToken ct)
    {
        var matters = records.ConvertAll(
            record => new Matter(record, Appealed.In(appeal, record)!, Checked(decision.For(record.Trade.TradeId))));
        Dictionary<TradeId, Determination> reheard = [];
        foreach (var same in matters.Where(matter => matter.Rehears)
            .GroupBy(matter => (matter.Ruling.CaseId, matter.Kind, matter.Ruling.Determination.Side)))
        {
            var first = await docket.FindAsync(same.Key.CaseId, ct) is { Claim: not null } claim
                ? claim with { Claim = claim.Claim with { Kind = same.Key.Kind, Side = same.Key.Side } }
                : throw Refuse.Conflict($"Trade {same.First().Id} had no claim to hear again. Give adjustedPrice or "
                    + "nullify, or reverse the ruling.");
            var facts = same.ToDictionary(matter => matter.Id, matter => matter.Facts);
            foreach (var (id, finding) in await claims.HearAsync(
                first, [.. same.Select(matter => matter.Record)], trade => facts[trade.TradeId], ct))
            {
                reheard[id] = finding.WaitingFor switch
                {
                    null => finding.Determination,
                    WaitingFor.OfficialPrice =>
                        throw Refuse.Conflict($"Trade {id} needs the panel's theoreticalPrice."),
                    _ => throw Refuse.Conflict(
                        $"Trade {id} cannot be heard again yet: it waits for {finding.WaitingFor.Name()}."),
                };
            }
        }

        return matters.ToDictionary(
            matter => matter.Id, matter => Conclude(matter, reheard.GetValueOrDefault(matter.Id), decision.Reasons));
    }

    private static PanelFinding Checked(PanelFinding finding) => finding switch
    {
        { Decision: AppealDecision.Affirm } when finding.Rehears || finding.StatesResult =>
            throw Refuse.Invalid("To affirm takes no price, kind or other finding."),
        { Rehears: true, StatesResult: true } or { Nullify: true, AdjustedPrice: not null } =>
            throw Refuse.Invalid("Give one of: adjustedPrice; nullify; or the findings to hear the claim again with."),
        { AdjustedPrice.TenThousandths: 0 } => throw Refuse.Invalid("adjustedPrice must be above zero."),
        { Kind: { } kind } when !Claim.MayName(kind) => throw Refuse.Invalid("kind must be one that a party can file."),
        _ => finding,
    };

    private static Determination Conclude(Matter matter, Determination? reheard, string reasons)
    {
        var (first, finding) = (matter.Ruling.Determination, matter.Finding);
        var verb = finding.Decision switch
        {
            AppealDecision.Affirm => "affirms",
            AppealDecision.Modify => "modifies",
            _ => "reverses",
        };
        var word = new Reason("§6(k)(2)", $"The Review Council {verb} ruling {matter.Ruling.Number}: {reasons}");
        if (finding.Decision == AppealDecision.Affirm)
        {
            return first with { Reasons = [word] };
        }

        var result = reheard is not null ? reheard with { Reasons = [word, .. reheard.Reasons] }
            : finding.AdjustedPrice is { } price ? first.Restated(Outcome.Adjusted, word) with { AdjustedPrice = price }
            : first.Restated(finding.Nullify ? Outcome.Nullified : Outcome.Stands, word);
        return (result.Outcome, result.AdjustedPrice) == (first.Outcome, first.AdjustedPrice)
            && (reheard is null || result.TheoreticalPrice == first.TheoreticalPrice)
            ? throw Refuse.Conflict(
                $"That leaves the ruling on trade {matter.Id} as it was. Affirm it, or say what changes.")
            : result;
    }

    private sealed record Matter(TradeRecord Record, Ruling Ruling, PanelFinding Finding)
    {
        public TradeId Id => Record.Trade.TradeId;

        public ReviewKind Kind => Finding.Kind ?? Ruling.Determination.Kind;

        // Reversing relief needs nothing more: the trade stands.
        public bool Rehears => Finding.Decision != AppealDecision.Affirm && !Finding.StatesResult
            && (Finding.Rehears || Finding.Decision == AppealDecision.Modify || !Ruling.GivesRelief);

        public ReviewFacts Facts => new()
        {
            AmongTwoHundred = Ruling.AmongTwoHundred,
            PanelPrice = Finding.TheoreticalPrice,
            PanelFindsTimely = Finding.Timely ?? (Ruling.Outcome == RulingOutcome.Untimely ? true : null),
        };
    }
}
