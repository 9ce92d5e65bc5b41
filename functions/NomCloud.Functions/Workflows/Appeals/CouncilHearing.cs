using NomCloud.Functions.Claims;
using NomCloud.Functions.Http;
using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Records.Cases;

namespace NomCloud.Functions.Workflows.Appeals;

/// <summary>
/// Works out what the Review Council's decision means for each trade that is before it. It stores nothing.
/// </summary>
internal sealed class CouncilHearing(CaseStore cases, EvidenceGatherer evidence, Rulebook rulebook)
{
    /// <summary>The trades of an appeal that are still for the Council to decide.</summary>
    public static List<TradeRecord> Undecided(AppealCase appeal, IEnumerable<TradeRecord> records) =>
    [
        .. records.Select(record => AppealedTrades.Lodged(appeal, record))
            .Where(record => record.BeforeTheCouncil(appeal.Id) is not null),
    ];

    /// <exception cref="RefusalException">
    /// The decision does not settle one of the trades, or is beyond the Council.
    /// </exception>
    public async Task<Dictionary<TradeId, Determination>> DecideAsync(
        AppealCase appeal, CouncilDecision decision, IEnumerable<TradeRecord> records, CancellationToken ct)
    {
        var questions = Undecided(appeal, records).ConvertAll(record =>
        {
            var (ruling, finding) = (record.BeforeTheCouncil(appeal.Id)!, decision.For(record.Trade.TradeId));
            return ReviewCouncil.FaultIn(finding) is { } fault
                ? throw Refuse.Invalid(fault)
                : new Question(record, ruling, finding, ReviewCouncil.Rehearing(record, ruling, finding));
        });
        var reheard = await RehearAsync(questions.Where(question => question.Facts is not null), ct);
        return questions.ToDictionary(question => question.Id, question =>
        {
            var (result, bar) = ReviewCouncil.Decide(
                question.Record,
                question.Ruling,
                question.Finding,
                decision.Reasons,
                reheard.GetValueOrDefault(question.Id));
            return result ?? throw Refuse.Conflict(bar!);
        });
    }

    private async Task<Dictionary<TradeId, Determination>> RehearAsync(
        IEnumerable<Question> questions, CancellationToken ct)
    {
        var (rules, reheard) = (await rulebook.CurrentAsync(ct), new Dictionary<TradeId, Determination>());
        foreach (var same in questions.GroupBy(each =>
            (each.Ruling.CaseId, Kind: each.Finding.Kind
                ?? each.Ruling.Determination.Kind, each.Ruling.Determination.Side)))
        {
            var claim = (ClaimCase)(await cases.FindAsync(same.Key.CaseId, ct))!;
            claim = claim with { Claim = claim.Claim with { Kind = same.Key.Kind, Side = same.Key.Side } };
            var (facts, papers) = (same.ToDictionary(each => each.Id, each => each.Facts!), evidence.PapersOf(claim));
            var records = same.Select(each => each.Record).ToList();
            var gathered = await evidence.GatherAsync(
                claim, records, await evidence.NoticesAsync(claim, records, ct), trade => facts[trade.TradeId], ct);
            foreach (var (id, record) in same.Select(each => (each.Id, each.Record)))
            {
                reheard[id] = rules.Rehear(papers, record, gathered[id]);
                if (gathered[id].Quotes is null && reheard[id].Outcome != Outcome.Untimely)
                {
                    throw Refuse.Conflict($"Trade {id} cannot be heard again yet: it waits for tape.");
                }
            }
        }

        return reheard;
    }

    private sealed record Question(TradeRecord Record, Ruling Ruling, PanelFinding Finding, ReviewFacts? Facts)
    {
        public TradeId Id => Record.Trade.TradeId;
    }
}
