namespace NomCloud.Matching;

/// <summary>What keeps a series from opening, in order of precedence, or else what lets it open.</summary>
public enum OpeningStatus : byte
{
    MarketClosed,
    Halted,
    BeforeMarketHours,
    UnderlyingNotOpen,
    LimitState,
    AwayMarketsCrossed,

    /// <summary>(b)(1) is not met.</summary>
    TradeNeedsValidWidth,

    /// <summary>None of (b)(2) is met.</summary>
    AwaitingMarket,

    /// <summary>(b)(1).</summary>
    TradeWithValidWidth,

    /// <summary>(b)(2)(A).</summary>
    ValidWidth,

    /// <summary>(b)(2)(B).</summary>
    AwayQuotes,

    /// <summary>(b)(2)(C).</summary>
    TimeElapsed,
}

/// <summary>§8(b), with (b)(1) and (b)(2).</summary>
internal static class OpeningConditions
{
    public static bool AreMet(this OpeningStatus status) => status >= OpeningStatus.TradeWithValidWidth;

    public static OpeningStatus Of(Market market, Series series) => series.Class switch
    {
        { InSession: false } => OpeningStatus.MarketClosed,
        _ when Halts.Cover(series) => OpeningStatus.Halted,
        _ when market.Now < market.Day.OpensAt => OpeningStatus.BeforeMarketHours,
        { UnderlyingOpenedAt: 0 } => OpeningStatus.UnderlyingNotOpen,
        { LimitState: not LimitState.Normal } => OpeningStatus.LimitState,
        _ when series.Away.IsCrossed => OpeningStatus.AwayMarketsCrossed,
        _ => (series.Book.LocksOrCrosses, ValidWidthNbbo.Of(series).IsPresent) switch
        {
            (true, true) => OpeningStatus.TradeWithValidWidth,
            (true, false) => OpeningStatus.TradeNeedsValidWidth,
            (false, true) => OpeningStatus.ValidWidth,
            _ when series.Away.Quoting >= series.Settings.OpenAfterAwayQuotes => OpeningStatus.AwayQuotes,
            _ when market.Now >= OpeningClock.After(market, series, series.Settings.OpenAfterSeconds) =>
                OpeningStatus.TimeElapsed,
            _ => OpeningStatus.AwaitingMarket,
        },
    };
}
