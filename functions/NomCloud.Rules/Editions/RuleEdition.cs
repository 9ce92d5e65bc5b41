using static NomCloud.Rules.PriceTable;

namespace NomCloud.Rules;

/// <summary>The tables and periods of one text of Section 6. Every determination names the edition behind it.</summary>
public sealed record RuleEdition
{
    public static RuleEdition Of2015 { get; } = new()
    {
        Year = "2015",
        Name = "SR-NASDAQ-2015-054",
        SizeAdjustmentModifiers = [(50, 1m), (250, 2m), (1000, 2.5m), (int.MaxValue, 3m)],
        WideQuote = new(
            Below(2.00m, 0.75m),
            UpTo(5.00m, 1.25m),
            UpTo(10.00m, 1.50m),
            UpTo(20.00m, 2.50m),
            UpTo(50.00m, 3.00m),
            UpTo(100.00m, 4.50m),
            Higher(6.00m)),
        LookBack = TimeSpan.FromSeconds(10),
        ObviousError = new(
            Below(2.00m, 0.25m),
            UpTo(5.00m, 0.40m),
            UpTo(10.00m, 0.50m),
            UpTo(20.00m, 0.80m),
            UpTo(50.00m, 1.00m),
            UpTo(100.00m, 1.50m),
            Higher(2.00m)),
        CustomerWindow = TimeSpan.FromMinutes(30),
        NonCustomerWindow = TimeSpan.FromMinutes(15),
        LinkageExtension = TimeSpan.FromMinutes(15),
        ObviousAdjustment = new(
            Below(3.00m, 0.15m),
            Higher(0.30m)),
        CatastrophicError = new(
            Below(2.00m, 0.50m),
            UpTo(5.00m, 1.00m),
            UpTo(10.00m, 1.50m),
            UpTo(20.00m, 2.00m),
            UpTo(50.00m, 2.50m),
            UpTo(100.00m, 3.00m),
            Higher(4.00m)),
        MorningCutoff = new TimeOnly(8, 30),
        ExpirationWindow = TimeSpan.FromMinutes(45),
        EventThresholds = new(
            WorstCaseAdjustmentPenalty: 30_000_000, Contracts: 500_000, Notional: 100_000_000, Transactions: 10_000),
        AppealWindow = TimeSpan.FromMinutes(30),
        AppealFee = Price.FromDollars(500.00m),
    };

    /// <summary>The rule as it has stood since 1 July 2022. It is cited here by the paragraphs of 2015.</summary>
    public static RuleEdition Of2022 { get; } = Of2015 with
    {
        Year = "2022",
        Name = "Options 3, Section 20 (2022)",
        AdjustsCustomers = true,
        AfterOpening = TimeSpan.FromSeconds(10),
        MostSeriesWithOwnQuotes = 25,
    };

    /// <summary>Oldest first. The first is the default.</summary>
    public static IReadOnlyList<RuleEdition> All { get; } = [Of2015, Of2022];

    /// <summary>What an option or a setting calls it.</summary>
    public required string Year { get; init; }

    /// <summary>What a determination calls it. It is stored, so it must never change.</summary>
    public required string Name { get; init; }

    /// <summary>§6(a)(4), by ascending size.</summary>
    public required IReadOnlyList<(int MostContracts, decimal Times)> SizeAdjustmentModifiers { get; init; }

    /// <summary>§6(b)(3), by the bid.</summary>
    public required PriceTable WideQuote { get; init; }

    /// <summary>§6(b)(3).</summary>
    public required TimeSpan LookBack { get; init; }

    /// <summary>§6(b)(3): for so long after an opening, a Customer's claim also looks at the quotes to come.</summary>
    public TimeSpan? AfterOpening { get; init; }

    /// <summary>§6(b)(2): in how many series a filing may identify its party's quotes on other exchanges.</summary>
    public int MostSeriesWithOwnQuotes { get; init; }

    /// <summary>§6(c)(4): a Customer's Obvious Error is adjusted, and nullified only past a Customer's limit.</summary>
    public bool AdjustsCustomers { get; init; }

    /// <summary>§6(c)(1), by Theoretical Price.</summary>
    public required PriceTable ObviousError { get; init; }

    /// <summary>§6(c)(2)(A).</summary>
    public required TimeSpan CustomerWindow { get; init; }

    /// <summary>§6(c)(2)(B).</summary>
    public required TimeSpan NonCustomerWindow { get; init; }

    /// <summary>§6(c)(2)(C).</summary>
    public required TimeSpan LinkageExtension { get; init; }

    /// <summary>§6(c)(4)(A) and §6(e)(3)(A), by Theoretical Price.</summary>
    public required PriceTable ObviousAdjustment { get; init; }

    /// <summary>§6(d)(1), by Theoretical Price. The adjustments of §6(d)(3) are the same amounts.</summary>
    public required PriceTable CatastrophicError { get; init; }

    /// <summary>On the next trading day: the preamble, §6(c)(3) and §6(d)(2).</summary>
    public required TimeOnly MorningCutoff { get; init; }

    /// <summary>§6(d)(2), from the close.</summary>
    public required TimeSpan ExpirationWindow { get; init; }

    /// <summary>§6(e)(1)(A) to (D).</summary>
    public required EventStatistics EventThresholds { get; init; }

    /// <summary>§6(k).</summary>
    public required TimeSpan AppealWindow { get; init; }

    /// <summary>§6(k)(4).</summary>
    public required Price AppealFee { get; init; }

    /// <summary>Null if there is no such edition.</summary>
    public static RuleEdition? OfYear(string year) => All.FirstOrDefault(edition => edition.Year == year);

    /// <summary>The seconds after an opening, if the trade lies in them and has a Customer who could claim.</summary>
    public TapeSpan? AfterOpeningOf(Trade trade) =>
        trade.OpenedAt is { } opened && opened + AfterOpening is { } end && opened <= trade.At && trade.At <= end
        && (trade.Buyer.Capacity == Capacity.Customer || trade.Seller.Capacity == Capacity.Customer)
            ? new(opened, end)
            : null;

    /// <summary>The stretch of a series' quotes that §6(b) reads to price a trade as of a moment.</summary>
    public TapeSpan SpanFor(Trade trade, TapePosition moment) =>
        new(moment.At - LookBack, AfterOpeningOf(trade)?.To ?? trade.At);

    public decimal SizeAdjustmentModifier(int contracts) =>
        SizeAdjustmentModifiers.First(row => contracts <= row.MostContracts).Times;

    /// <summary>The prices at which errors begin around an NBBO.</summary>
    public ErrorBands BandsAround(Nbbo nbbo)
    {
        return new(Under(CatastrophicError), Under(ObviousError), Over(ObviousError), Over(CatastrophicError));

        Price? Under(PriceTable table) =>
            nbbo is { IsCrossed: false, Bid: { } bid } && bid > table[bid] ? bid - table[bid] : null;

        Price? Over(PriceTable table) => nbbo is { IsCrossed: false, Ask: { } ask } ? ask + table[ask] : null;
    }

    /// <summary>The edition that a determination names.</summary>
    internal static RuleEdition Named(string name) => All.FirstOrDefault(edition => edition.Name == name)
        ?? throw new InvalidDataException($"This release does not have the rule's edition '{name}'.");
}
