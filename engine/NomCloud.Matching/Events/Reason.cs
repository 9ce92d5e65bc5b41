namespace NomCloud.Matching;

/// <summary>
/// Why something was rejected, cancelled, posted short of its limit or purged. Snapshots store these numbers, so new
/// reasons go at the end.
/// </summary>
public enum Reason : byte
{
    None,

    // Rejected.
    OrderPriceProtection,
    MarketOrderSpread,
    IocBeforeOpen,
    OpgAfterOpen,
    ReentryRequired,
    Increment,
    InvalidQuantity,
    InvalidPrice,
    CrossedQuote,
    DuplicateId,
    TooLate,
    UnknownOrder,
    UnknownSeries,
    UnknownUnderlying,
    UnknownRoute,
    MarketClosed,
    LimitState,
    NotMarketMaker,
    OrderRouted,
    TooManyOrders,
    TooManyExchanges,
    InvalidSetting,
    InvalidCommand,

    // Cancelled or removed.
    Requested,
    Ioc,
    Opg,
    AtrLimit,
    AntiInternalization,
    OpeningCancelTimer,
    NoReferencePrice,
    Expired,
    OtherSideExecuted,

    // Purged, and each order that went with it.
    Percentage,
    Volume,
    MultiTrigger,
    Reentry,

    // Posted.
    AwayMarket,
    AcceptableTradeRange,

    // Rejected.
    ConflictingTerms,
    SideMismatch,
    SeriesMismatch,
    TermsMismatch,
    UnknownHalt,

    // Cancelled, posted or purged.
    KillSwitch,
    PostOnly,
    Halt,

    // Rejected.
    EngineFull,
}

/// <summary>Puts a <see cref="Reason"/> in words.</summary>
public static class Reasons
{
    /// <summary>A rejection in words, where the reason alone says it all.</summary>
    public static string Message(this Reason reason) => reason switch
    {
        Reason.OrderPriceProtection => "The limit is too far through the Reference BBO, §18(a)(1).",
        Reason.MarketOrderSpread => "The Reference BBO is too wide for a market order, §18(a)(2).",
        Reason.IocBeforeOpen => "An IOC order over FIX is not accepted before the Opening Cross, §8(a)(4).",
        Reason.OpgAfterOpen => "An On the Open Order is not accepted once the series has opened, §1(e)(7).",
        Reason.ReentryRequired => "Quotes and orders were purged, and re-entry is required first, §18(c)(2)(F).",
        Reason.Increment => "The price is not a multiple of the class's minimum increment.",
        Reason.InvalidQuantity => "A quantity is from 1 to 999,999 contracts.",
        Reason.InvalidPrice => "A limit is from 0.01 to 199,999.99. A market order has none.",
        Reason.CrossedQuote => "A quote's bid must be below its offer.",
        Reason.DuplicateId => "The participant has already used this order id today.",
        Reason.TooLate => "Too late: the order has already been filled, cancelled or replaced.",
        Reason.UnknownOrder => "The participant has no open order with this id.",
        Reason.UnknownSeries => "The series is not listed, or has expired.",
        Reason.UnknownUnderlying => "No class has this underlying. A class command creates one.",
        Reason.UnknownRoute => "No such order is waiting at that exchange.",
        Reason.MarketClosed => "The class is closed for the day.",
        Reason.LimitState => "Market orders are not accepted while the underlying is in a Limit or Straddle State.",
        Reason.NotMarketMaker => "Only a registered Market Maker may do this.",
        Reason.OrderRouted => "The order is at an away exchange, and cannot be replaced until it is back.",
        Reason.TooManyOrders => "A participant may have 1,000,000 open orders, and 10,000,000 unrelated ids a day.",
        Reason.TooManyExchanges => "The engine knows 64 away exchanges at most.",
        _ => "The command is not valid.",
    };
}
