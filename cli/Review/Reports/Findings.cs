namespace NomCloud.Cli.Review;

/// <summary>The parts of a report for people, in their order.</summary>
internal enum Part : byte
{
    Errors,
    NeedAPrice,
    InDoubt,
    TooLate,
    Cancelled,
    Standing,
}

/// <summary>All of a file's results, in the order that a desk would deal with them, and what they come to.</summary>
internal sealed class Findings
{
    private const Doubts MayNotStand =
        Doubts.OutsideHours | Doubts.ExpiredSeries | Doubts.FarFromQuotes | Doubts.CoarseTime | Doubts.DiffersIn2022;

    private readonly List<Finding> all;

    public Findings(FileReview review, Action<Finding> reviewed)
    {
        (Review, all) = (review, new List<Finding>(review.Rows.Count));
        var indexes = Enumerable.Range(0, review.Rows.Count);
        foreach (var findings in review.Run(indexes, results => results.Select(result => result.Finding).ToList()))
        {
            findings.ForEach(reviewed);
            all.AddRange(findings);
        }
    }

    public FileReview Review { get; }

    /// <summary>The parts that have any trade.</summary>
    public IEnumerable<Part> Parts => all.Select(PartOf).Distinct().Order();

    public Doubts Doubts => all.Aggregate(Doubts.None, (doubts, finding) => doubts | finding.Doubts);

    /// <summary>How many trades have each outcome.</summary>
    public string Counts => string.Join(", ", all.CountBy(finding => finding.Outcome)
        .OrderBy(count => count.Key)
        .Select(count => $"{Words.Of(count.Key)}: {count.Value:N0}")
        .Prepend($"Trades: {all.Count:N0}"));

    public static string Title(Part part) => part switch
    {
        Part.Errors => "Errors, by deadline",
        Part.NeedAPrice => "Trades that need an Official's price, by deadline",
        Part.InDoubt => "Trades that would stand as read, but are in doubt",
        Part.TooLate => "Filings that would be too late",
        Part.Cancelled => "Trades that are already cancelled",
        _ => "Trades that would stand",
    };

    public static bool CanBeFiled(Part part) => part is Part.Errors or Part.NeedAPrice;

    /// <summary>By deadline where there is something to file, and otherwise in the file's order.</summary>
    public IEnumerable<Finding> In(Part part)
    {
        var findings = all.Where(finding => PartOf(finding) == part);
        return CanBeFiled(part) ? findings.OrderBy(finding => finding.DeadlineTicks) : findings;
    }

    /// <summary>The same trades, with their reasons.</summary>
    public IEnumerable<ReviewResult> ResultsIn(Part part) =>
        Review.Run(In(part).Select(finding => finding.Index), results => results.ToList()).SelectMany(some => some);

    /// <summary>What can be filed, by whom, by when and for how much: a sentence for each.</summary>
    public IEnumerable<string> Totals()
    {
        var errors = In(Part.Errors).ToLookup(finding =>
            Review.Rows[finding.Index].OwnSide is { } own ? own == finding.Side : (bool?)null);
        (string Subject, string Effect, IEnumerable<Finding> Findings)[] totals =
        [
            ("You can file on", "in your favour", errors[true]),
            ("The other side can file on", "against you", errors[false]),
            ("A party can file on", "at stake", errors[null]),
        ];
        foreach (var (subject, effect, findings) in totals.Where(total => total.Findings.Any()))
        {
            var dollars = findings.Sum(finding => finding.AtStake(Review.Rows[finding.Index].Trade)) ?? 0;
            var marked = findings.Count(finding => (finding.Doubts & ~Doubts.DiffersIn2022) != Doubts.None);
            yield return $"{subject} {Words.Trades(findings.Count())}, with {Words.Dollars(dollars)} {effect}. "
                + $"The first deadline is {Words.Time(findings.First().Deadline)}."
                + (marked > 0 ? $" In doubt: {marked:N0}." : "");
        }

        if (errors.Count == 0)
        {
            yield return "No trade was found to be an error that can be filed on.";
        }

        if (In(Part.NeedAPrice).ToList() is [var first, ..] unpriced)
        {
            yield return $"{Words.Trades(unpriced.Count)} cannot be judged without an Official's price. "
                + $"The first deadline is {Words.Time(first.Deadline)}.";
        }
    }

    private static Part PartOf(Finding finding) => finding.Outcome switch
    {
        _ when finding.Doubts.HasFlag(Doubts.Cancelled) => Part.Cancelled,
        Outcome.Adjusted or Outcome.Nullified => Part.Errors,
        Outcome.NeedsTheoreticalPrice => Part.NeedAPrice,
        Outcome.Untimely => Part.TooLate,
        _ => (finding.Doubts & MayNotStand) != 0 ? Part.InDoubt : Part.Standing,
    };
}
