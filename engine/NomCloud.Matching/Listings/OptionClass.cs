namespace NomCloud.Matching;

/// <summary>All the series on one underlying, and what they share. Times are UTC ticks, and zero is none.</summary>
internal sealed class OptionClass(int index, string underlying)
{
    public const int Bytes = 128;

    public int Index => index;

    public string Underlying => underlying;

    public ClassSettings Settings
    {
        get;
        set => (field, Increment) = (value, value.Increment);
    } = ClassSettings.Default;

    /// <summary>The one setting that every quote needs, at hand without a cache miss.</summary>
    public Increment Increment { get; private set; } = ClassSettings.Default.Increment;

    /// <summary>In the order listed.</summary>
    public List<Series> Series { get; } = [];

    /// <summary>How many participants have acted as a Market Maker in it.</summary>
    public int MakerCount { get; set; }

    /// <summary>From midnight of a trading day until the class closes.</summary>
    public bool InSession { get; set; }

    public long ClosesAt { get; set; }

    public long UnderlyingOpenedAt { get; set; }

    public LimitState LimitState { get; set; }

    public BidAsk UnderlyingQuote { get; set; }

    /// <summary>Those in force, the latest news first.</summary>
    public List<KnownHalt> Halts { get; } = [];

    /// <summary>Those that ended lately, kept so that news of them can be corrected.</summary>
    public List<KnownHalt> EndedHalts { get; } = [];

    /// <summary>Unopened series to look at when the next Order Imbalance Indicator is due.</summary>
    public List<Series> Watched { get; } = [];

    public long NextIndicatorAt { get; set; }

    public long TradesToday { get; set; }

    public long LastTradeAt { get; set; }

    public long MessageSequence { get; set; }
}
