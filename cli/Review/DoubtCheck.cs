using System.Collections.Concurrent;
using NomCloud.Contracts;
using NomCloud.Files;
using NomCloud.Rules;

namespace NomCloud.Cli.Review;

/// <summary>Looks for signs that a row was misread, or that the files do not show enough to judge it.</summary>
internal sealed class DoubtCheck(ExchangeCalendar calendar, RuleEdition edition)
{
    // Real errors are seldom this many times the market, and a price in another unit always is.
    private const int FarMultiple = 5;

    private static readonly Price FarDistance = Price.FromDollars(1);
    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    private readonly ConcurrentDictionary<DateOnly, (DateTimeOffset Open, DateTimeOffset Close)?> hours = [];

    /// <param name="review">Reviews the row again with other facts.</param>
    public Doubts Of(TradeRow row, DayQuotes? day, Determination found, Func<TradeRow, Determination> review)
    {
        var onFile = day?.BeginBefore(row.Trade) == true ? day.Quotes : null;
        return If(IsOutsideHours(row.Trade), Doubts.OutsideHours)
            | If(row.Trade.TradeId.Date > row.Trade.Series.Expiration, Doubts.ExpiredSeries)
            | If(IsFar(row, day?.Quotes), Doubts.FarFromQuotes)
            | If(day is { Quotes.AreSampled: false } && TurnsOnUnseenTime(row, day, found, review), Doubts.CoarseTime)
            | If(onFile is { AreSampled: true }, Doubts.SampledQuotes)
            | If(row.IsComplexLeg, Doubts.ComplexLeg)
            | If(row.IsAveragePrice, Doubts.AveragePrice)
            | If(row.IsReportedLate, Doubts.LateReport)
            | If(row.IsCancelled, Doubts.Cancelled)
            | If(row.IsCorrected, Doubts.Corrected);

        static Doubts If(bool holds, Doubts doubt) => holds ? doubt : Doubts.None;
    }

    private static bool IsFar(TradeRow row, PackedQuotes? quotes)
    {
        var (price, bid, ask) = (row.Trade.Price, row.Nbbo?.Bid, row.Nbbo?.Ask);
        var lowest = Price.Min(quotes?.LowestBid ?? bid ?? Price.Zero, bid ?? Price.Maximum);
        var highest = Price.Max(quotes?.Highest ?? Price.Zero, Price.Max(bid ?? Price.Zero, ask ?? Price.Zero));
        return (highest > Price.Zero && IsFarAbove(price, highest)) || IsFarAbove(lowest, price);

        static bool IsFarAbove(Price high, Price low) =>
            high.TenThousandths >= low.TenThousandths * FarMultiple && high - low >= FarDistance;
    }

    private static TradeRow PricedAt(TradeRow row, DateTimeOffset instant)
    {
        var (trade, received) = (row.Trade, TapePosition.StartOf(instant));
        return row with
        {
            Trade = trade.TakerAtSeveralPrices
                ? trade with { Buyer = trade.Buyer with { Received = received } }
                : trade with { At = instant },
        };
    }

    // The other instants that the trade may have come at, one for each market that it would then have met.
    private static IEnumerable<DateTimeOffset> OtherInstants(TradeRow row, DayQuotes day)
    {
        var (quotes, stated) = (day.Quotes, ValidQuotes.MomentOf(row.Trade).At);
        var earliest = quotes.Precision >= Second ? stated.AddTicks(-(stated.Ticks % quotes.Precision.Ticks)) : stated;
        if (earliest < stated && day.CountBefore(earliest) < day.CountBefore(stated))
        {
            yield return earliest;
        }

        // A quote with the trade's own millisecond is taken to follow it, as it is usually the trade's effect.
        var first = day.CountBefore(row.Precision >= Second ? stated : stated.AddTicks(1));
        for (var index = first; index < quotes.Count && quotes.TimeOf(index) < stated + row.Precision; index++)
        {
            yield return quotes.TimeOf(index).ToOffset(stated.Offset).AddTicks(1);
        }
    }

    private bool TurnsOnUnseenTime(
        TradeRow row, DayQuotes day, Determination found, Func<TradeRow, Determination> review)
    {
        if (row.Precision < Second && day.Quotes.Precision < Second && row.Precision <= day.Quotes.Precision)
        {
            return false;
        }

        return OtherInstants(row, day)
            .Where(instant => found.Outcome != Outcome.Stands || !SurelyStands(row.Trade, day.History, instant))
            .Select(instant => review(PricedAt(row, instant)))
            .Any(other => (other.Outcome, other.AdjustedPrice) != (found.Outcome, found.AdjustedPrice));
    }

    private bool SurelyStands(Trade trade, QuoteHistory history, DateTimeOffset instant) =>
        PlainTrades.MarketAround(trade, new(history, trade, TapePosition.StartOf(instant)), edition) is not null;

    // Some classes trade for 15 minutes after the close, and a file seldom says which.
    private bool IsOutsideHours(Trade trade) => hours.GetOrAdd(
        trade.TradeId.Date,
        static (day, calendar) => calendar.IsTradingDay(day)
            ? (ExchangeCalendar.OpenOn(day), ExchangeCalendar.CloseOn(day, lateClose: true))
            : null,
        calendar) is not var (open, close) || trade.At < open || trade.At >= close + Second;
}
