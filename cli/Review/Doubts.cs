namespace NomCloud.Cli.Review;

/// <summary>Why a row's outcome may not be the true one. These names, in camelCase, are the public codes.</summary>
[Flags]
internal enum Doubts : ushort
{
    None = 0,
    OutsideHours = 1 << 0,
    ExpiredSeries = 1 << 1,
    FarFromQuotes = 1 << 2,
    CoarseTime = 1 << 3,
    SampledQuotes = 1 << 4,
    ComplexLeg = 1 << 5,
    AveragePrice = 1 << 6,
    Cancelled = 1 << 7,
    Corrected = 1 << 8,
    LateReport = 1 << 9,
    DiffersIn2022 = 1 << 10,
}

/// <param name="Meaning">A sentence about one trade.</param>
/// <param name="Advice">What the user can do about it.</param>
internal sealed record Doubt(Doubts Flag, string Label, string Meaning, string Advice = "")
{
    private static readonly Doubt[] All =
    [
        new(Doubts.OutsideHours, "outside hours",
            "The time is outside 09:30 to 16:15 Eastern on a trading day, or after an early close.",
            "If the file's times are not Eastern, give --time-zone trades=ZONE."),
        new(Doubts.ExpiredSeries, "expired series",
            "The series had expired before the trade.",
            "If day and month were taken the wrong way round, give --date-order."),
        new(Doubts.FarFromQuotes, "far from quotes",
            "The price is far from every quote of the day.",
            "If prices are for a whole contract, give --per-contract."),
        new(Doubts.CoarseTime, "coarse time",
            "The times are too coarse to tell which quote came before the trade, and the outcome depends on it.",
            "Ask for times to the millisecond. A spreadsheet drops seconds when it saves as CSV."),
        new(Doubts.SampledQuotes, "sampled quotes",
            "The quotes are snapshots, which show neither the NBBO just prior nor the 10-second look-back.",
            "Use a file with every quote."),
        new(Doubts.ComplexLeg, "complex leg",
            "This is a leg of a complex order. It is judged alone, though such orders have rules of their own."),
        new(Doubts.AveragePrice, "average price",
            "The price is the average of several fills, which the rule would judge one by one.",
            "Ask the broker for the executions."),
        new(Doubts.LateReport, "late report",
            "The trade was reported late, so it took place before its time and may have met another market."),
        new(Doubts.Cancelled, "cancelled", "The file also cancels this trade, so there is nothing to file."),
        new(Doubts.Corrected, "corrected", "The file also corrects this trade. It is judged as first reported."),
        new(Doubts.DiffersIn2022, "differs in 2022",
            "The rule as it has stood since 1 July 2022 would give another outcome.",
            "For trades since then, give --edition 2022."),
    ];

    public string Code { get; } = Words.CamelCase(Flag);

    public static IEnumerable<Doubt> In(Doubts doubts) =>
        doubts == Doubts.None ? [] : All.Where(doubt => doubts.HasFlag(doubt.Flag));
}
