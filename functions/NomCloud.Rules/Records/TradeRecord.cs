using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace NomCloud.Rules;

/// <summary>
/// A trade and all that has happened to it. Add facts with <see cref="With(Fact)"/>, and then
/// <see cref="Issuing.Issued"/> writes as rulings whatever they have changed. Each method returns the same record if
/// there is nothing to add, so doing anything twice writes once. Immutable.
/// </summary>
public sealed record TradeRecord(Trade Trade)
{
    private static readonly ConditionalWeakTable<TradeRecord, Standing> Derived = [];

    public IReadOnlyList<Fact> Facts { get; init; } = [];

    public IReadOnlyList<Ruling> Rulings { get; init; } = [];

    public IReadOnlyList<TradeStep> Steps { get; init; } = [];

    /// <summary>The W3C trace in which the trade was stored, if one was being recorded.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? TraceParent { get; init; }

    /// <summary>The one adjustment or nullification in effect.</summary>
    [JsonIgnore]
    public Ruling? Operative => Rulings is [.., { Holds: { } number }] ? Rulings[number - 1] : null;

    /// <summary>Null while the trade is nullified.</summary>
    [JsonIgnore]
    public Price? PriceToClear => Operative is { } ruling ? ruling.Determination.AdjustedPrice : Trade.Price;

    /// <summary>The filings and appeals that await a ruling.</summary>
    [JsonIgnore]
    public IEnumerable<PendingClaim> Pending => Facts.Count == 0 ? [] :
        from matter in Standing.Matters
        let caseId = CaseOf(matter.Id)
        where (matter.Filed is not null || matter.Appeal is not null) && RulingIn(caseId) is null
        select new PendingClaim(caseId, matter.Side, matter.ReceivedAt, WaitOf(matter).For);

    [JsonIgnore]
    public TradeStatus Status => Operative?.Outcome switch
    {
        RulingOutcome.Adjusted => TradeStatus.Adjusted,
        RulingOutcome.Nullified => TradeStatus.Nullified,
        _ => Pending.Any() ? TradeStatus.UnderReview : TradeStatus.Executed,
    };

    internal Standing Standing => Derived.GetValue(this, record =>
        new Standing(record.Trade, record.Facts, record.Rulings.Select(ruling => ruling.Matter)));

    /// <summary>Adds a fact, unless the record has it or a later revision of it.</summary>
    public TradeRecord With(Fact fact)
    {
        var known = Facts.FirstOrDefault(each => each.Matter == fact.Matter && each.GetType() == fact.GetType());
        return known?.Revision >= fact.Revision
            ? this
            : this with { Facts = [.. Facts.Where(each => !ReferenceEquals(each, known)), fact] };
    }

    public TradeRecord With(TradeStep step) => this with { Steps = [.. Steps, step] };

    /// <summary>
    /// Adds a finding as the next revision of its matter's, unless it waits just as the last one does.
    /// </summary>
    public TradeRecord Heard(Finding finding)
    {
        var known = FactIn<Finding>(finding.Matter);
        return finding.WaitingFor is not null
            && (known?.WaitingFor, known?.Until, known?.AmongTwoHundred)
                == (finding.WaitingFor, finding.Until, finding.AmongTwoHundred)
            ? this
            : With(finding with { Revision = (known?.Revision ?? 0) + 1 });
    }

    /// <summary>The fact of a type in a case's matter.</summary>
    public T? FactIn<T>(string caseId)
        where T : Fact => MatterOf(caseId) is var matter
        ? Facts.OfType<T>().FirstOrDefault(fact => fact.Matter == matter)
        : null;

    /// <summary>A case hears a matter of its own, unless it was opened to take up one that went unheard.</summary>
    public string MatterOf(string caseId) =>
        Steps.FirstOrDefault(step => step.Kind == StepKind.Reopened && step.CaseId == caseId)?.Matter ?? caseId;

    /// <summary>The case in which a matter now is.</summary>
    public string CaseOf(string matter) => matter == HaltNews.OfHalts
        ? FactIn<HaltNews>(matter)!.CaseId
        : Steps.LastOrDefault(step => step.Kind == StepKind.Reopened && step.Matter == matter)?.CaseId ?? matter;

    public Ruling? RulingIn(string caseId) => Rulings.LastOrDefault(ruling => ruling.CaseId == caseId);

    /// <summary>The ruling that an appeal is against.</summary>
    public Ruling? Appealed(AppealLodged appeal) => Rulings.LastOrDefault(ruling => ruling.Basis == appeal.Against);

    /// <summary>
    /// Whether a ruling here has completed the executing exchange's ruling of a revision, or a later one.
    /// </summary>
    public bool HasCompleted(long revision) => Facts.OfType<AwayRuled>()
        .Any(fact => fact.Revision >= revision && Rulings.Any(ruling => ruling.Basis == Decision.BasisOf(fact)));

    public TradeStep? Latest(StepKind kind, Ruling ruling) =>
        Steps.LastOrDefault(step => step.Kind == kind && step.Ruling == ruling.Number);

    public bool IsReplaced(Ruling ruling) => Rulings.Any(later => later.Replaces == ruling.Number);

    /// <summary>
    /// What a matter without a ruling waits for. One that has no finding yet has only its steps to tell.
    /// </summary>
    internal (WaitingFor For, DateTimeOffset? Until) WaitOf(Matter matter) => matter is { Finding: null, Appeal: null }
        && Steps.LastOrDefault(step => step.Kind == StepKind.Waiting && step.CaseId == matter.Id) is { } shown
        ? (shown.WaitingFor!.Value, shown.Until)
        : matter.Wait;

    /// <summary>What the record would make of a finding now: barred, bound by the Council, or as it is.</summary>
    public Preview Preview(Finding finding)
    {
        var heard = finding.Determination;
        var bound = ReviewCouncil.Bound(Standing, Trade, heard, finding.AmongTwoHundred)?.Determination;
        var priced = bound is not null && finding.WaitingFor == WaitingFor.OfficialPrice;
        return Standing.BarTo(heard, Trade) is { } bar
            ? new(Trade.TradeId, heard.NotHeard(bar), null, Barred: true)
            : new(Trade.TradeId, bound ?? heard, priced ? null : finding.WaitingFor, Barred: false);
    }
}
