using System.Text.Json;

namespace NomCloud.Rules;

/// <summary>
/// A trade's record in the first stored format, which kept rulings and steps but no facts. Each matter becomes the
/// fact that gives its ruling, received when that ruling was made, so that the facts give the rulings as they are.
/// </summary>
public static class Version1Record
{
    public static TradeRecord Read(ReadOnlySpan<byte> json)
    {
        var old = JsonSerializer.Deserialize<Row>(json, WireJson.Options)!;
        var record = new TradeRecord(old.Trade) { TraceParent = old.TraceParent };
        foreach (var step in old.Steps)
        {
            record = WithStep(record, old, step);
        }

        foreach (var ruling in old.Rulings)
        {
            record = WithRuling(record, old, ruling);
        }

        foreach (var step in old.Steps.Where(step => step.Kind == "waiting"))
        {
            record = step.WaitingFor == WaitingFor.Council
                ? record.With(new PanelSeated(record.MatterOf(step.CaseId), step.At))
                : record;
        }

        return old.Steps.Where(step => step.Kind == "appealed").Aggregate(record, (all, step) => all.With(
            new AppealLodged(
                all.MatterOf(step.CaseId), step.At, step.Side!.Value, all.Rulings[step.Ruling!.Value - 1].Basis!)));
    }

    private static TradeRecord WithStep(TradeRecord record, Row old, OldStep step)
    {
        // A matter that was heard again had a second case, with the time of receipt of the first.
        var first = old.Steps.First(each => (each.Kind, each.At, each.Side) == (step.Kind, step.At, step.Side));
        var wentUnheard = old.Rulings.Any(ruling => ruling.CaseId == first.CaseId
            && (ruling.Barred || ruling.Determination is { Kind: ReviewKind.ErroneousPrint, Deadline: null }));
        return step.Kind switch
        {
            "filed" or "appealed" when first.CaseId != step.CaseId && wentUnheard =>
                record.With(new TradeStep(StepKind.Reopened, step.CaseId, step.At) { Matter = first.CaseId }),
            "filed" => record.With(new ClaimFiled(step.CaseId, step.At, step.Side)),
            "appealed" or "final" => record,
            _ => record.With(new TradeStep(Enum.Parse<StepKind>(step.Kind, ignoreCase: true), step.CaseId, step.At)
            {
                Ruling = step.Ruling,
                WaitingFor = step.WaitingFor,
                Until = step.Until,
                Note = step.Note,
            }),
        };
    }

    private static TradeRecord WithRuling(TradeRecord record, Row row, OldRuling old)
    {
        var (matter, heard) = (record.MatterOf(old.CaseId), old.Determination);
        var isAppeal = row.Steps.Any(step => step.Kind == "appealed" && step.CaseId == old.CaseId);
        // A ruling made again under the 200-transaction rule keeps the place of the first.
        var at = row.Rulings.First(each => each.CaseId == old.CaseId).At;
        // An agreement dates from its confirmation, unless a ruling that it superseded was made after that.
        at = old.AgreedAt is { } agreed && record.Rulings.All(earlier => earlier.At < agreed) ? agreed : at;
        Fact? fact = old switch
        {
            { OnAppeal: { } decision } => new CouncilDecided(matter, old.At, decision, heard),
            _ when isAppeal => null,
            { AwayNumber: { } number } =>
                new AwayRuled(matter, old.At, heard, old.Author) { Revision = AwayRuled.RevisionOf(number) },
            { Determination.Kind: ReviewKind.Halt } =>
                new HaltNews(old.CaseId, old.At, heard) { Revision = old.Number - Row.MostRulings },
            { Barred: true, Determination.Kind: ReviewKind.Linkage } =>
                new AwayRefused(matter, old.At, row.Trade.Linkage!.Exchange, ""),
            _ => new Finding(matter, old.Barred ? old.At : at, heard)
            {
                Revision = old.Number,
                WaitingFor = old.Barred ? WaitingFor.Review : null,
                Author = old.Author,
                AmongTwoHundred = old.AmongTwoHundred,
            },
        };
        record = fact is null ? record : record.With(fact with { AsIssued = !old.Barred });
        var issued = row.Rulings.Take(old.Number).ToList();
        var holds = issued.LastOrDefault(each => !each.Barred && each.Determination.GivesRelief()
            && !issued.Exists(later => later.Replaces == each.Number));
        var ruling = new Ruling
        {
            Number = old.Number,
            CaseId = old.CaseId,
            Matter = fact?.Matter ?? matter,
            Basis = old.Barred ? null : Decision.BasisOf(fact!),
            At = old.At,
            Author = old.Author,
            Determination = heard,
            OnAppeal = old.OnAppeal,
            Replaces = old.Replaces,
            Supersedes = old.Supersedes,
            Holds = holds?.Number,
            Displaces = old is { Supersedes: { } displaced, Replaces: null }
                && record.AppealBy(record.Rulings[displaced - 1]) >= old.At ? [displaced] : null,
            AmongTwoHundred = old.AmongTwoHundred,
            Correction = old.Correction,
            Batch = old.Batch ?? "",
            StoredBy = old.CaseId,
        };
        return record with { Rulings = [.. record.Rulings, ruling] };
    }

    private sealed record Row(
        Trade Trade, IReadOnlyList<OldRuling> Rulings, IReadOnlyList<OldStep> Steps, string? TraceParent)
    {
        /// <summary>
        /// More than a row can hold. News of halts is counted from 0, and all of it is later than these.
        /// </summary>
        public const int MostRulings = 1_000_000;
    }

    private sealed record OldStep(
        string Kind,
        string CaseId,
        DateTimeOffset At,
        int? Ruling,
        Side? Side,
        WaitingFor? WaitingFor,
        DateTimeOffset? Until,
        string? Note);

    private sealed record OldRuling(
        int Number,
        string CaseId,
        DateTimeOffset At,
        string Author,
        Determination Determination,
        bool Barred,
        AppealDecision? OnAppeal,
        int? Replaces,
        int? Supersedes,
        bool AmongTwoHundred,
        DateTimeOffset? AgreedAt,
        int? AwayNumber,
        PriceChange? Correction,
        string? Batch);
}
