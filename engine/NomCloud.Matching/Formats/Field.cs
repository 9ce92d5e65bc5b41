namespace NomCloud.Matching;

/// <summary>Every field that a command can have.</summary>
internal enum Field : byte
{
    At, Type, RulesRevision,

    // Read and ignored: remarks, and the audit fields of an exported journal.
    Note, Comment, Entry, Sender,

    Id, NewId, RequestId, Series, Participant, Capacity, Side, Quantity, Price, Tif, Protocol, Iso, Routable, Routing,
    Account, PositionEffect, RoutedFrom, KeepGtc, AllOrNone, MinQuantity, PostOnly, ClearingAccount,
    SeriesRoot, SeriesExpiration, SeriesRight, SeriesStrike, ClearingText, FixPort, CapacityCode,

    Exchange, Bid, BidSize, Ask, AskSize,

    Underlying, Allocation, Increment, ValidWidth, DefinedRange, AtrAmount, AtrPostingMs, AtrIterations,
    MaxMarketSpread, OpenAfterAwayQuotes, OpenAfterSeconds, CancelTimerSeconds, ImbalanceStart, ImbalanceIntervalMs,
    ImbalanceNewsOnly, DefaultPeriodMs, DefaultVolume, LateClose, Index, PreviousClose, Multiplier, SinglyListed,
    PurgeQuotesAtHalt,

    MarketMaker, Firm, SelfTradeLevel, ReturnUnopenedOrders, ClearingFirm, NotifyClearingFirm, PeriodMs, Percentage,
    Volume, Participants, Triggers, ByStaff, Reached,

    Value, Market, From, To, NotifiedAt, State, Declared, Component, WeightPercent, All, Kind, Until, Date,

    RouteId, AwayTradeId, Correction,

    Megabytes, GatewayMegabytes,
}
