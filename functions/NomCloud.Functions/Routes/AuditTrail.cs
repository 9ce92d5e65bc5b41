using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Routes;

/// <summary>
/// A trade's record in time order and in words. It names sides and never parties, so that both may read it.
/// </summary>
internal static class AuditTrail
{
    public static IReadOnlyList<AuditEntry> Of(TradeRecord record, DateTimeOffset now) =>
    [
        new(record.Trade.At, "executed", null, null,
            $"{record.Trade.Quantity} {record.Trade.Series} traded at {record.Trade.Price}."),
        .. record.Facts.SelectMany(fact => Entries(record, fact))
            .Concat(record.Steps.Where(step => step.Ruling is null).SelectMany(step => Entries(record, step)))
            .Concat(record.Rulings.SelectMany(ruling => Entries(record, ruling, now)))
            .OrderBy(entry => entry.At),
    ];

    private static string Party(Side side) => side == Side.Buy ? "the buyer" : "the seller";

    private static IEnumerable<AuditEntry> Entries(TradeRecord record, Fact fact) => fact switch
    {
        ClaimFiled filed =>
            [new(fact.At, "filed", fact.Matter, null, filed.Side is { } side
                ? $"Filed by {Party(side)}."
                : "Taken up for review.")],
        AppealLodged appeal =>
            [new(fact.At, "appealed", fact.Matter, record.Appealed(appeal)?.Number,
                $"Appealed by {Party(appeal.Side)}.")],
        AwayStanding word =>
            [new(fact.At, "reported", null, null,
                $"{record.Trade.Linkage!.Exchange} gives the trade as {word.State.Name()}. {word.Recorded}".TrimEnd())],
        _ => [],
    };

    // The first release showed a matter that was heard after all as filed or appealed again, in its new case.
    private static IEnumerable<AuditEntry> Entries(TradeRecord record, TradeStep step) =>
        step is { Kind: StepKind.Reopened, StoredBy: null }
            ? record.Facts.Where(fact => fact.Matter == step.Matter).SelectMany(fact => Entries(record, fact))
                .Select(entry => entry with { CaseId = step.CaseId })
            : [Entry(step)];

    private static IEnumerable<AuditEntry> Entries(TradeRecord record, Ruling ruling, DateTimeOffset now)
    {
        AuditEntry Entry(DateTimeOffset at, string name, string text) =>
            new(at, name, ruling.CaseId, ruling.Number, text);
        var price = ruling.Determination.AdjustedPrice is { } adjusted ? $" to {adjusted}" : "";
        yield return Entry(
            ruling.At, "ruled", $"Ruling {ruling.Number} by {ruling.Author}: {ruling.Outcome.Name()}{price}.");
        if (ruling.Correction is { } change)
        {
            var effect = change.To is { } to ? $"clears at {to}" : "does not clear";
            yield return Entry(ruling.At, "corrected", $"Clearing correction {change.Revision}: the trade {effect}.");
        }

        foreach (var step in record.Steps.Where(step => step.Ruling == ruling.Number))
        {
            yield return AuditTrail.Entry(step);
        }

        if (record.UnappealedAt(ruling, now) is { } final)
        {
            yield return Entry(final, "final", "The time to appeal has passed, and the ruling is final.");
        }
    }

    private static AuditEntry Entry(TradeStep step) =>
        new(step.At, step.Kind.Name(), step.CaseId, step.Ruling, step.Kind switch
        {
            StepKind.Waiting => $"Waiting for {step.WaitingFor!.Name()}. {step.Note}".TrimEnd(),
            StepKind.Notified => step.Until is { } until
                ? $"Notice given. An appeal is due by {EasternTime.InWords(until)}."
                : "Notice given.",
            StepKind.Flagged => "The 200-transaction rule now applies, and an Official may replace the ruling.",
            _ => $"The matter of case {step.Matter} is to be heard after all.",
        });
}
