namespace NomCloud.Matching;

/// <summary>
/// What the filings leave to the exchange, per underlying. The market spread and the imbalance times default to the
/// filings' values. The other defaults are NomCloud's own. Journals rely on all of them: a change needs a new version.
/// </summary>
public sealed record ClassSettings
{
    public const int LongestRiskPeriodMs = 15_000;

    private const int SecondsPerDay = 86_400;

    public static ClassSettings Default { get; } = new();

    public Allocation Allocation { get; init; }

    public Increment Increment { get; init; }

    /// <summary>By the bid.</summary>
    public PriceTable ValidWidth { get; init; } =
        PriceTable.OfDollars((0, 0.50m), (2, 0.80m), (5, 1), (10, 1.60m), (20, 2), (50, 3), (100, 5));

    /// <summary>By the side of the Valid Width NBBO that it extends.</summary>
    public PriceTable DefinedRange { get; init; } = PriceTable.OfDollars((0, 0.10m), (5, 0.25m), (20, 0.50m));

    /// <summary>By the reference price.</summary>
    public PriceTable AtrAmount { get; init; } =
        PriceTable.OfDollars((0, 0.50m), (2, 0.80m), (5, 1), (10, 1.60m), (20, 2), (50, 3), (100, 5));

    public int AtrPostingMs { get; init; } = 1_000;

    public int AtrIterations { get; init; } = 3;

    public Price MaxMarketSpread { get; init; } = Price.FromCents(500);

    public int OpenAfterAwayQuotes { get; init; } = 2;

    public int OpenAfterSeconds { get; init; } = 60;

    public int CancelTimerSeconds { get; init; } = 300;

    public TimeOnly ImbalanceStart { get; init; } = new(9, 25);

    public int ImbalanceIntervalMs { get; init; } = 5_000;

    /// <summary>Departs from §8(b)(3), for a market so large that its quiet series would flood the feed.</summary>
    public bool ImbalanceNewsOnly { get; init; }

    /// <summary>With <see cref="DefaultVolume"/>, the threshold of a Market Maker that has given none.</summary>
    public int DefaultPeriodMs { get; init; } = 1_000;

    public int DefaultVolume { get; init; } = 10_000;

    public bool LateClose { get; init; }

    /// <summary>The underlying is an index, so its first value of the day opens the class.</summary>
    public bool Index { get; init; }

    /// <summary>A halt cancels the Market Makers' quotes in the series that it stops.</summary>
    public bool PurgeQuotesAtHalt { get; init; }

    internal ClassSettings With(SetClass change) => new()
    {
        Allocation = change.Allocation ?? Allocation,
        Increment = change.Increment ?? Increment,
        ValidWidth = change.ValidWidth ?? ValidWidth,
        DefinedRange = change.DefinedRange ?? DefinedRange,
        AtrAmount = change.AtrAmount ?? AtrAmount,
        AtrPostingMs = change.AtrPostingMs ?? AtrPostingMs,
        AtrIterations = change.AtrIterations ?? AtrIterations,
        MaxMarketSpread = change.MaxMarketSpread ?? MaxMarketSpread,
        OpenAfterAwayQuotes = change.OpenAfterAwayQuotes ?? OpenAfterAwayQuotes,
        OpenAfterSeconds = change.OpenAfterSeconds ?? OpenAfterSeconds,
        CancelTimerSeconds = change.CancelTimerSeconds ?? CancelTimerSeconds,
        ImbalanceStart = change.ImbalanceStart ?? ImbalanceStart,
        ImbalanceIntervalMs = change.ImbalanceIntervalMs ?? ImbalanceIntervalMs,
        ImbalanceNewsOnly = change.ImbalanceNewsOnly ?? ImbalanceNewsOnly,
        DefaultPeriodMs = change.DefaultPeriodMs ?? DefaultPeriodMs,
        DefaultVolume = change.DefaultVolume ?? DefaultVolume,
        LateClose = change.LateClose ?? LateClose,
        Index = change.Index ?? Index,
        PurgeQuotesAtHalt = change.PurgeQuotesAtHalt ?? PurgeQuotesAtHalt,
    };

    /// <summary>The first setting that is out of bounds, in words, or null.</summary>
    internal string? Fault() => this switch
    {
        { AtrPostingMs: < 1 or > 1_000 } => "atrPostingMs is from 1 to 1,000: one second at most, §18(b)(1)(A).",
        { AtrIterations: < 1 or > 100 } => "atrIterations is from 1 to 100.",
        _ when ImbalanceStart < new TimeOnly(9, 20) || ImbalanceStart > new TimeOnly(9, 28) =>
            "imbalanceStart is from 09:20 to 09:28, §8(b)(3).",
        { ImbalanceIntervalMs: < 100 or > 5_000 } => "imbalanceIntervalMs is from 100 to 5,000, §8(b)(3).",
        { OpenAfterAwayQuotes: < 0 } => "openAfterAwayQuotes cannot be negative.",
        { OpenAfterSeconds: < 0 or > SecondsPerDay } => "openAfterSeconds is from 0 to 86,400.",
        { CancelTimerSeconds: < 0 or > SecondsPerDay } => "cancelTimerSeconds is from 0 to 86,400.",
        { DefaultPeriodMs: < 1 or > LongestRiskPeriodMs } => "defaultPeriodMs is from 1 to 15,000, §18(c)(2)(B).",
        { DefaultVolume: < 1 } => "defaultVolume is at least 1.",
        _ => null,
    };
}
