using NomCloud.Contracts;
using NomCloud.Files;

namespace NomCloud.Cli.Review;

/// <summary>A row's result without its reasons, small enough to keep for a million rows.</summary>
internal readonly struct Finding(int index, Determination found, DateTimeOffset? quoteTime, Doubts doubts)
{
    private const int NoPrice = -1;

    private readonly int theoretical = (int)(found.TheoreticalPrice?.TenThousandths ?? NoPrice);
    private readonly int adjusted = (int)(found.AdjustedPrice?.TenThousandths ?? NoPrice);
    private readonly long quoteTicks = quoteTime?.UtcTicks ?? 0;

    public int Index { get; } = index;

    public Outcome Outcome { get; } = found.Outcome;

    /// <summary>The side that would file.</summary>
    public Side Side { get; } = found.Side!.Value;

    public Doubts Doubts { get; } = doubts;

    public long DeadlineTicks { get; } = found.Deadline!.Value.UtcTicks;

    public DateTimeOffset Deadline => Eastern(DeadlineTicks);

    /// <summary>When the NBBO just prior was published, where that is known.</summary>
    public DateTimeOffset? QuoteTime => quoteTicks == 0 ? null : Eastern(quoteTicks);

    public Price? TheoreticalPrice => theoretical == NoPrice ? null : new Price(theoretical);

    public Price? AdjustedPrice => adjusted == NoPrice ? null : new Price(adjusted);

    /// <summary>
    /// The dollars that the outcome would give the filer, with a nullification valued at the Theoretical Price.
    /// Null while that price is wanting.
    /// </summary>
    public decimal? AtStake(Trade trade) => Outcome switch
    {
        Outcome.Adjusted or Outcome.Nullified when (AdjustedPrice ?? TheoreticalPrice) is { } price =>
            (Side == Side.Sell ? price - trade.Price : trade.Price - price).TenThousandths
                * (decimal)trade.Quantity * trade.Multiplier / Price.PerDollar,
        Outcome.Stands or Outcome.Untimely => 0,
        _ => null,
    };

    /// <summary>The same for the file's owner: negative if the other side would file.</summary>
    public decimal? Gain(TradeRow row) =>
        row.OwnSide is not { } own ? null : own == Side ? AtStake(row.Trade) : 0 - AtStake(row.Trade);

    private static DateTimeOffset Eastern(long utcTicks) => EasternTime.Of(new DateTimeOffset(utcTicks, TimeSpan.Zero));
}
