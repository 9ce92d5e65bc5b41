using NomCloud.Functions.Cases;
using NomCloud.Functions.Rulings;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.Appeals;

/// <summary>Who may appeal what, and until when: §6(k). It is judged by when the appeal was received.</summary>
internal static class Appealed
{
    /// <summary>The ruling on a trade that an appeal is against, or why it cannot be appealed.</summary>
    public static (Ruling? Ruling, Reason? Bar) Target(Case appeal, TradeRecord record)
    {
        if (In(appeal, record) is { } marked)
        {
            return (marked, null);
        }

        var sides = appeal.By!.SidesIn(record.Trade);
        var ruling = record.Rulings.LastOrDefault(each =>
            !each.Barred && each.At <= appeal.ReceivedAt && each.CaseId == (appeal.Appeal!.OfCaseId ?? each.CaseId));
        if (ruling is null || sides.Count == 0)
        {
            return (null, new("§6(k)", "There is no decision on it to appeal."));
        }

        var bar = ruling.AppealBar ?? record.Mootness(ruling)
            ?? (record.Latest(StepKind.Notified, ruling)?.Until is { } until && appeal.ReceivedAt > until
            ? new("§6(k)", $"An appeal had to be received by {EasternTime.Format(until)}, 30 minutes after the notice.")
            : record.Pending.FirstOrDefault(step => step.Ruling == ruling.Number && sides.Contains(step.Side!.Value))
                is { } earlier
            ? new Reason("§6(k)", $"You have appealed it already, in case {earlier.CaseId}.")
            : null);
        return bar is null ? (ruling, null) : (null, bar);
    }

    /// <summary>The ruling that the trade's record shows as appealed in a case.</summary>
    public static Ruling? In(Case appeal, TradeRecord record) =>
        record.Latest(StepKind.Appealed, appeal.Id) is { Ruling: { } number } ? record.Rulings[number - 1] : null;

    /// <summary>Notes the appeal on the record, which keeps the ruling from becoming final.</summary>
    public static TradeRecord Marked(Case appeal, TradeRecord record) =>
        In(appeal, record) is null && Target(appeal, record).Ruling is { } ruling
            ? record.With(
                new Step(StepKind.Appealed, appeal.Id, appeal.ReceivedAt)
                {
                    Ruling = ruling.Number,
                    Side = appeal.By!.SidesIn(record.Trade)[0],
                })
            : record;
}
