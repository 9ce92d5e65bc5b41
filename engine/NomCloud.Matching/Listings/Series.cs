using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>One option's book, its away market, and how far it is towards being open.</summary>
internal sealed class Series(Listing listing, OptionClass optionClass, OrderPool pool)
{
    /// <summary>About how much memory one takes, without its book.</summary>
    public const int Bytes = 176;

    // Held inline, to spare a cache miss each.
    public readonly OrderBook Book = new(pool);
    public AwayMarket Away = new();

    public Listing Listing { get; set; } = listing;

    public OptionClass Class { get; } = optionClass;

    /// <summary>That of its class, at hand without a cache miss.</summary>
    public int ClassIndex { get; } = optionClass.Index;

    public ClassSettings Settings => Class.Settings;

    /// <summary>Its place in its class's list.</summary>
    public int Ordinal { get; set; }

    public bool IsOpen { get; set; }

    /// <summary>Waiting for its best bid and offer to be looked at.</summary>
    public bool IsStale { get; set; }

    /// <summary>Waiting for its opening conditions to be looked at.</summary>
    public bool IsQueued { get; set; }

    /// <summary>
    /// Its best bid and offer are to be disseminated even if they are what they were before the halt.
    /// </summary>
    public bool JustOpened { get; set; }

    public bool IsWatched { get; set; }

    /// <summary>The Opening Order Cancel Timer has run out, or an opening has made it moot.</summary>
    public bool CancelTimerIsOver { get; set; }

    /// <summary>The best bid and offer last disseminated.</summary>
    public BidAsk Bbo { get; set; }

    public EventTraits BboFirmness { get; set; }

    /// <summary>Null until an order first posts.</summary>
    public Postings? Postings { get; set; }

    /// <summary>Null unless it is waiting for a cross with a long queue.</summary>
    public QueuedMakers? QueuedMakers { get; set; }

    /// <summary>Null unless away quotes have met a long queue since it opened.</summary>
    public SearchingOrders? SearchingOrders { get; set; }

    /// <summary>Null unless a Market Maker's order with a minimum has met a long queue since it opened.</summary>
    public OwnInterest? OwnInterest { get; set; }

    /// <summary>Zero if there is none.</summary>
    public Price PreviousClose { get; set; }

    /// <summary>Today's last execution here, or zero.</summary>
    public Price LastExecution { get; set; }

    public Price LastPrice => LastExecution != Price.Zero ? LastExecution : PreviousClose;

    /// <summary>When its last halt ended today, or zero.</summary>
    public long ResumedAt { get; set; }

    /// <summary>The last Order Imbalance Indicator since it stopped trading.</summary>
    public Indication? Indication { get; set; }

    /// <summary>Today's latest opening.</summary>
    public OpeningRecord? Opening { get; set; }

    /// <summary>One side of the NBBO, as displayed.</summary>
    public Price NationalBest(Side side) => side.Better(Away[side], Book[side].Displayed().Price);

    /// <summary>One side of the Reference BBO of §18(a): the better of the NBBO and the internal market.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Price ReferenceBest(Side side) => side.Better(Away[side], Book[side].Best);
}
