namespace NomCloud.Rules;

/// <summary>One attempt to store a change to some records.</summary>
/// <param name="CaseId">The case whose step makes it.</param>
/// <param name="Batch">Names the transaction, which stores all of its changes or none.</param>
/// <param name="CaseToReopen">Names the new case for a matter that is to be heard after all.</param>
public sealed record Issue(string CaseId, string Batch, DateTimeOffset At, Func<string, string> CaseToReopen);

/// <summary>Writes the difference between what a trade's facts give and what has been ruled.</summary>
public static class Issuing
{
    /// <summary>
    /// The record with a ruling for each matter whose decision has changed, and a step for each new wait.
    /// </summary>
    public static TradeRecord Issued(this TradeRecord record, Issue issue)
    {
        if (record.Facts.Count == 0)
        {
            return record;
        }

        var (standing, before) = (record.Standing, record.Rulings.Count);
        foreach (var decision in standing.Decisions)
        {
            record = WithDecision(record, standing, decision, issue);
        }

        foreach (var matter in standing.Matters.Where(matter => matter.Decision is null))
        {
            record = matter.Bar is null
                ? WithWait(record, standing, matter, issue)
                : WithBar(record, standing, matter, issue);
        }

        return record.Rulings.Count == before ? record : WithTimesToAppeal(record, standing, issue.At);
    }

    // Its first case has ruled on it, and may have closed.
    private static TradeRecord Reopened(this TradeRecord record, string matter, Issue issue) => record.With(
        new TradeStep(StepKind.Reopened, issue.CaseToReopen(matter), issue.At)
        {
            Matter = matter,
            StoredBy = issue.CaseId,
        });

    private static Ruling? InForce(TradeRecord record, string? matter) =>
        record.Rulings.LastOrDefault(ruling => ruling.Matter == matter) is { } last && !record.IsReplaced(last)
            ? last
            : null;

    private static TradeRecord WithDecision(TradeRecord record, Standing standing, Decision decision, Issue issue)
    {
        var own = InForce(record, decision.Matter);
        // News that there was no halt is of interest only if the trade had been nullified for one.
        var isNoNews = decision is { Matter: HaltNews.OfHalts, Determination.Outcome: Outcome.Stands }
            && !record.Rulings.Any(ruling => ruling.Matter == HaltNews.OfHalts);
        if (own?.Basis == decision.Basis || isNoNews)
        {
            return record;
        }

        if (own is { Barred: true } && own.CaseId == record.CaseOf(decision.Matter)
            && (decision.Kind.IsClaim() || decision.OnAppeal is not null))
        {
            record = record.Reopened(decision.Matter, issue);
        }

        var replaced = (own is { Barred: false } ? own : null) ?? InForce(record, decision.Overrules);
        return Append(record, standing, issue, new Ruling
        {
            CaseId = record.CaseOf(decision.Matter),
            Matter = decision.Matter,
            Basis = decision.Basis,
            At = issue.At,
            Author = decision.Author,
            Determination = decision.Determination,
            OnAppeal = decision.OnAppeal,
            AmongTwoHundred = decision.AmongTwoHundred,
            Replaces = replaced?.Number,
        });
    }

    private static TradeRecord WithBar(TradeRecord record, Standing standing, Matter matter, Issue issue) =>
        record.RulingIn(record.CaseOf(matter.Id)) is { Barred: true }
            ? record
            : Barred(record, standing, matter, matter.Bar!, issue);

    private static TradeRecord Barred(TradeRecord record, Standing standing, Matter matter, Reason bar, Issue issue)
    {
        var heard = matter.Appeal is { } appeal
            ? record.Appealed(appeal)?.Determination
            : matter.Finding?.Determination;
        return heard is null ? record : Append(record, standing, issue, new Ruling
        {
            CaseId = record.CaseOf(matter.Id),
            Matter = matter.Id,
            At = issue.At,
            Determination = heard.NotHeard(bar),
            Replaces = InForce(record, matter.Id) is { Barred: false } own ? own.Number : null,
        });
    }

    private static TradeRecord WithWait(TradeRecord record, Standing standing, Matter matter, Issue issue)
    {
        if (record.RulingIn(record.CaseOf(matter.Id)) is { } earlier)
        {
            record = earlier.GivesRelief ? Barred(record, standing, matter, Bars.Withdrawn, issue) : record;
            record = record.Reopened(matter.Id, issue);
        }

        var (caseId, (waitingFor, until)) = (record.CaseOf(matter.Id), record.WaitOf(matter));
        var last = record.Steps.LastOrDefault(step => step.Kind == StepKind.Waiting && step.CaseId == caseId);
        return (last?.WaitingFor ?? WaitingFor.Review, last?.Until) == (waitingFor, until)
            ? record
            : record.With(new TradeStep(StepKind.Waiting, caseId, issue.At)
            {
                WaitingFor = waitingFor,
                Until = until,
                Note = waitingFor == WaitingFor.OfficialPrice ? $"{matter.Finding!.Determination.Reasons[^1]}" : null,
            });
    }

    private static TradeRecord Append(TradeRecord record, Standing standing, Issue issue, Ruling ruling)
    {
        ruling = ruling with { Number = record.Rulings.Count + 1, Batch = issue.Batch, StoredBy = issue.CaseId };
        var after = record with { Rulings = [.. record.Rulings, ruling] };
        var holds = standing.Relief.Select(relief => InForce(after, relief.Matter) is { } issued
            && issued.Basis == relief.Basis ? issued : null).LastOrDefault(issued => issued is not null);
        // What is about to be withdrawn holds until it is, or clearing would be sent a price that never held.
        var isLast = holds?.Basis == standing.Operative?.Basis;
        holds = isLast || (record.Operative is { } old && after.IsReplaced(old)) ? holds : record.Operative;
        var price = holds is null ? record.Trade.Price : holds.Determination.AdjustedPrice;
        var revision = record.Rulings.Count(each => each.Correction is not null) + 1;
        ruling = ruling with
        {
            Holds = holds?.Number,
            Supersedes = holds?.Number == record.Operative?.Number ? null : record.Operative?.Number,
            Correction = price == record.PriceToClear ? null : new PriceChange(revision, record.PriceToClear, price),
        };
        return record with { Rulings = [.. record.Rulings, ruling] };
    }

    // A party that could not appeal while its ruling was displaced gets the whole time again.
    private static TradeRecord WithTimesToAppeal(TradeRecord record, Standing standing, DateTimeOffset now)
    {
        var appealable = record.Rulings.Where(ruling => ruling.AppealBar is null && !record.IsReplaced(ruling))
            .ToLookup(ruling => standing.BarToAppealOf(standing.DecisionOn(ruling.Basis!)) is null);
        List<int> displaced =
        [
            .. appealable[false].Where(ruling => !record.IsDisplaced(ruling) && !(now > record.AppealBy(ruling)))
                .Select(ruling => ruling.Number),
        ];
        List<int> restored = [.. appealable[true].Where(record.IsDisplaced).Select(ruling => ruling.Number)];
        var last = record.Rulings[^1] with
        {
            Displaces = displaced.Count == 0 ? null : displaced,
            Restores = restored.Count == 0 ? null : restored,
        };
        return record with { Rulings = [.. record.Rulings.SkipLast(1), last] };
    }
}
