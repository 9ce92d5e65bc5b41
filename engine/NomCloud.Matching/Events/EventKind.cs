namespace NomCloud.Matching;

/// <summary>An event's <c>type</c>. Each says which members of <see cref="EngineEvent"/> it fills.</summary>
public enum EventKind : byte
{
    /// <summary>Listing, Order.</summary>
    Accepted,

    /// <summary>Listing, Order as it now stands, PreviousId, Traits.</summary>
    Replaced,

    /// <summary>Listing, Order, Quantity, Reason, RequestId. A quote has no id, and goes on both sides.</summary>
    Cancelled,

    /// <summary>Listing, Order, RequestId. The order is at an away exchange; what comes back is cancelled.</summary>
    CancelPending,

    /// <summary>
    /// Command, Reason, Message, Participant; and Listing, Order and RequestId as far as they are known.
    /// </summary>
    Rejected,

    /// <summary>
    /// Listing, Order, Price, DisplayPrice, Reason. The order rests short of its limit, or is shown so.
    /// </summary>
    Posted,

    /// <summary>Listing, Participant, Quote.</summary>
    Quoted,

    /// <summary>Listing, Order (the one side of a quote that went), Quantity, Reason.</summary>
    QuoteRemoved,

    /// <summary>Participant, RequestId, Quantity (how many orders and quotes), Detail (the MassCancel).</summary>
    MassCancelled,

    /// <summary>
    /// Listing, Price, Quantity, Buyer, Seller, TradeId, Side (the taker's), Traits, Detail (a LinkageFill).
    /// </summary>
    Trade,

    /// <summary>Listing, Order, Price, Quantity, Exchange, RouteId.</summary>
    Routed,

    /// <summary>Listing, Order, Quantity, Exchange, RouteId.</summary>
    RouteReturned,

    /// <summary>Listing, Quote, Traits.</summary>
    Bbo,

    /// <summary>Listing, Price (null with no cross), Quantity.</summary>
    Opened,

    /// <summary>Listing, Price, Quantity (paired), Imbalance, Side.</summary>
    Imbalance,

    /// <summary>Underlying, Detail (a Halt).</summary>
    Halted,

    /// <summary>Underlying, Detail (the Halt, with its end).</summary>
    Resumed,

    /// <summary>
    /// Underlying, Detail (a Halt that was reported before, with the latest news). It reopens nothing.
    /// </summary>
    HaltCorrected,

    /// <summary>Underlying. Every series of the class has closed for the day.</summary>
    Closed,

    /// <summary>Listing. The series has expired.</summary>
    Delisted,

    /// <summary>Participant, Underlying (null for all), Reason.</summary>
    Purged,

    /// <summary>Participant, Underlying (null for all).</summary>
    Reentered,

    /// <summary>
    /// Participant. It asked to come back after a Multi-Trigger or a kill switch, which is for staff to grant.
    /// </summary>
    ReentryRequested,

    /// <summary>Participant (the clearing firm), Detail (the Market Maker's name), Reason.</summary>
    ClearingNotice,

    /// <summary>Command, Participant, Detail (the Instruction that took effect).</summary>
    Applied,

    /// <summary>Underlying, Detail (a PrintNullification).</summary>
    PrintsNullified,

    /// <summary>Exchange, Detail (the DeclareSelfHelp).</summary>
    SelfHelp,

    /// <summary>Detail (a TradeCorrection).</summary>
    TradeCorrected,

    // The rest are for the quote tape, and have no JSON form.

    /// <summary>
    /// Listing, Participant, Side, PreviousPrice, Price: one order or side of a quote was shown at the one and is
    /// now shown at the other (null: not shown). Changes made together end with <see cref="EventTraits.EndsUpdate"/>.
    /// </summary>
    Displayed,

    /// <summary>Listing, Exchange, Quote.</summary>
    AwayQuote,

    /// <summary>Underlying, Quote (its sizes mean nothing).</summary>
    UnderlyingQuote,

    /// <summary>Underlying, Detail (the ReportPrint).</summary>
    UnderlyingPrint,
}

/// <summary>Facts about an event that are either so or not.</summary>
[Flags]
public enum EventTraits : byte
{
    None = 0,
    Opening = 1,
    TakerAtSeveralPrices = 2,
    LateClose = 4,
    LimitOrStraddleState = 8,
    BidNonFirm = 16,
    AskNonFirm = 32,
    EndsUpdate = 64,

    /// <summary>A replace changed more than the price, size or id.</summary>
    NewTerms = 128,
}
