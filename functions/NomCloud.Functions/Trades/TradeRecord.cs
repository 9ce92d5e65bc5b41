using System.Text.Json.Serialization;
using NomCloud.Functions.Cases;
using NomCloud.Functions.Rulings;

namespace NomCloud.Functions.Trades;

internal enum TradeStatus
{
    Executed,
    UnderReview,
    Adjusted,
    Nullified,
}

/// <summary>
/// A trade and all that has happened to it. Both lists only grow, and everything else is read off them. Each method
/// that adds something returns the same record if there is nothing to add, so that doing it twice writes once.
/// </summary>
internal sealed record TradeRecord(Trade Trade)
{
    public IReadOnlyList<Ruling> Rulings { get; init; } = [];

    public IReadOnlyList<Step> Steps { get; init; } = [];

    /// <summary>The W3C trace in which the trade was stored, if one was being recorded.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? TraceParent { get; init; }

    /// <summary>The rulings that no other has replaced.</summary>
    internal IEnumerable<Ruling> Standing => Rulings.Where(ruling => !IsReplaced(ruling));

    /// <summary>The one adjustment or nullification in effect.</summary>
    internal Ruling? Operative => Standing.LastOrDefault(ruling => ruling.GivesRelief);

    /// <summary>Null while the trade is nullified.</summary>
    internal Price? PriceToClear => Operative is { } ruling ? ruling.Determination.AdjustedPrice : Trade.Price;

    /// <summary>The filings and appeals that await a ruling.</summary>
    internal IEnumerable<Step> Pending =>
        Steps.Where(step => step.Kind is StepKind.Filed or StepKind.Appealed && RulingIn(step.CaseId) is null);

    internal TradeStatus Status => Operative?.Outcome switch
    {
        RulingOutcome.Adjusted => TradeStatus.Adjusted,
        RulingOutcome.Nullified => TradeStatus.Nullified,
        _ => Pending.Any() ? TradeStatus.UnderReview : TradeStatus.Executed,
    };

    /// <summary>The trade has been ruled on, and nothing is pending or still open to appeal.</summary>
    internal bool Final => Rulings.Count > 0 && !Pending.Any() && Standing.All(IsFinal);

    public Ruling? RulingIn(string caseId) => Rulings.LastOrDefault(ruling => ruling.CaseId == caseId);

    public Step? Latest(StepKind kind, string caseId) =>
        Steps.LastOrDefault(step => step.Kind == kind && step.CaseId == caseId);

    public Step? Latest(StepKind kind, Ruling ruling) =>
        Steps.LastOrDefault(step => step.Kind == kind && step.Ruling == ruling.Number);

    public bool IsReplaced(Ruling ruling) => Rulings.Any(later => later.Replaces == ruling.Number);

    public bool IsUnderAppeal(Ruling ruling) => Pending.Any(step => step.Ruling == ruling.Number);

    public bool IsFinal(Ruling ruling) => ruling.AppealBar is not null
        || (!IsUnderAppeal(ruling) && (IsReplaced(ruling) || Latest(StepKind.Final, ruling) is not null));

    /// <summary>Flagged, and still for an Official to replace.</summary>
    public bool IsFlagged(Ruling ruling) =>
        Latest(StepKind.Flagged, ruling) is not null && ruling == Operative && !IsFinal(ruling)
            && !IsUnderAppeal(ruling);

    public (WaitingFor For, DateTimeOffset? Until) WaitIn(string caseId) => RulingIn(caseId) switch
    {
        null => Latest(StepKind.Waiting, caseId) is { } wait
            ? (wait.WaitingFor!.Value, wait.Until)
            : (WaitingFor.Review, null),
        var ruling when IsFinal(ruling) => (WaitingFor.Nothing, null),
        var ruling when IsUnderAppeal(ruling) => (WaitingFor.Appeal, null),
        var ruling => (WaitingFor.AppealWindow, Latest(StepKind.Notified, ruling)?.Until),
    };

    public TradeRecord With(Step step) => this with { Steps = [.. Steps, step] };

    public TradeRecord Filed(Case filing, Side? side) =>
        Latest(StepKind.Filed, filing.Id) is null
            ? With(new Step(StepKind.Filed, filing.Id, filing.ReceivedAt) { Side = side })
            : this;

    public TradeRecord Waiting(Step wait) => WaitIn(wait.CaseId) == (wait.WaitingFor, wait.Until) ? this : With(wait);

    /// <summary>Appends a ruling, with its number and its effect on what must clear.</summary>
    public TradeRecord With(Ruling ruling)
    {
        ruling = ruling with { Number = Rulings.Count + 1 };
        var after = this with { Rulings = [.. Rulings, ruling] };
        var revision = Rulings.Count(each => each.Correction is not null) + 1;
        ruling = ruling with
        {
            Supersedes = after.Operative?.Number == Operative?.Number ? null : Operative?.Number,
            Correction = after.PriceToClear == PriceToClear
                ? null
                : new PriceChange(revision, PriceToClear, after.PriceToClear),
        };
        return this with { Rulings = [.. Rulings, ruling] };
    }

    /// <summary>Makes a case's ruling final once the time to appeal it has passed unused, §6(k)(3).</summary>
    public TradeRecord Finalized(string caseId, DateTimeOffset now) =>
        WaitIn(caseId) is (WaitingFor.AppealWindow, { } until) && now > until + CaseProgress.InFlight
            ? With(new Step(StepKind.Final, caseId, until) { Ruling = RulingIn(caseId)!.Number })
            : this;
}
