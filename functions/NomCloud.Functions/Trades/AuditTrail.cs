using NomCloud.Functions.Http;
using NomCloud.Functions.Rulings;

namespace NomCloud.Functions.Trades;

/// <param name="Event">executed, filed, waiting, ruled, corrected, notified, flagged, appealed or final.</param>
internal sealed record AuditEntry(DateTimeOffset At, string Event, string? CaseId, int? Ruling, string Text);

/// <summary>
/// A trade's record in time order and in words. It names sides and never parties, so that both may read it.
/// </summary>
internal static class AuditTrail
{
    public static IReadOnlyList<AuditEntry> Of(TradeRecord record) =>
    [
        new(
            record.Trade.At,
            "executed",
            null,
            null,
            $"{record.Trade.Quantity} {record.Trade.Series} traded at {record.Trade.Price}."),
        .. record.Steps.Where(step => step.Ruling is null).Select(Entry)
            .Concat(record.Rulings.SelectMany(ruling =>
                Entries(ruling).Concat(record.Steps.Where(step => step.Ruling == ruling.Number).Select(Entry))))
            .OrderBy(entry => entry.At),
    ];

    private static IEnumerable<AuditEntry> Entries(Ruling ruling)
    {
        var price = ruling.Determination.AdjustedPrice is { } adjusted ? $" to {adjusted}" : "";
        yield return new(
            ruling.At,
            "ruled",
            ruling.CaseId,
            ruling.Number,
            $"Ruling {ruling.Number} by {ruling.Author}: {ruling.Outcome.Name()}{price}.");
        if (ruling.Correction is { } change)
        {
            var effect = change.To is { } to ? $"clears at {to}" : "does not clear";
            yield return new(
                ruling.At,
                "corrected",
                ruling.CaseId,
                ruling.Number,
                $"Clearing correction {change.Revision}: the trade {effect}.");
        }
    }

    private static AuditEntry Entry(Step step)
    {
        var who = step.Side switch { Side.Buy => "the buyer", Side.Sell => "the seller", _ => null };
        return new(step.At, step.Kind.Name(), step.CaseId, step.Ruling, step.Kind switch
        {
            StepKind.Filed => who is null ? "Taken up for review." : $"Filed by {who}.",
            StepKind.Waiting => $"Waiting for {step.WaitingFor!.Name()}. {step.Note}".TrimEnd(),
            StepKind.Notified => step.Until is { } until
                ? $"Notice given. An appeal is due by {EasternTime.Format(until)}."
                : "Notice given.",
            StepKind.Flagged => "The 200-transaction rule now applies, and an Official may replace the ruling.",
            StepKind.Appealed => $"Appealed by {who}.",
            _ => "The time to appeal has passed, and the ruling is final.",
        });
    }
}
