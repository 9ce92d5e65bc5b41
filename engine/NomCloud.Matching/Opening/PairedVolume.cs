namespace NomCloud.Matching;

internal readonly record struct PricedImbalance(Price Price, long Imbalance);

/// <summary>
/// §8(b)(4)(A): the prices that pair the most contracts. Going up in price, buyers only leave and sellers only join,
/// so those prices lie together, with any buy imbalance below any balance below any sell imbalance. The search steps
/// from one limit price to the next, and so costs the same however many pennies lie between them.
/// </summary>
internal struct PairedVolume
{
    public PairedVolume(in OrderBook book, PriceRange candidates)
    {
        var (bids, asks, penny) = (book.Bids, book.Asks, Price.FromCents(1));
        var (buying, selling, bid, ask) = (0L, 0L, bids.Depth - 1, 0);
        for (var depth = 0; depth < bids.Depth; depth++)
        {
            buying += bids.AtDepth(depth).Size;
        }

        for (var low = candidates.Low; low <= candidates.High;)
        {
            for (; bid >= 0 && PriceAt(bids, bid) < low; bid--)
            {
                buying -= bids.AtDepth(bid).Size;
            }

            for (; ask < asks.Depth && PriceAt(asks, ask) <= low; ask++)
            {
                selling += asks.AtDepth(ask).Size;
            }

            var high = bid >= 0 ? Price.Min(candidates.High, PriceAt(bids, bid)) : candidates.High;
            high = ask < asks.Depth ? Price.Min(high, PriceAt(asks, ask) - penny) : high;
            Consider(new PriceRange(low, high), Math.Min(buying, selling), buying - selling);
            low = high + penny;
        }
    }

    public long Paired { get; private set; }

    public PriceRange Prices { get; private set; }

    public PricedImbalance? HighestWithBuyers { get; private set; }

    public PriceRange? Balanced { get; private set; }

    public PricedImbalance? LowestWithSellers { get; private set; }

    private static Price PriceAt(BookSide side, int depth) => new(side.AtDepth(depth).Price);

    private void Consider(PriceRange prices, long paired, long imbalance)
    {
        if (paired == 0 || paired < Paired)
        {
            return;
        }

        if (paired > Paired)
        {
            this = new PairedVolume { Paired = paired, Prices = prices };
        }

        Prices = Prices with { High = prices.High };
        if (imbalance > 0)
        {
            HighestWithBuyers = new PricedImbalance(prices.High, imbalance);
        }
        else if (imbalance == 0)
        {
            Balanced = new PriceRange(Balanced?.Low ?? prices.Low, prices.High);
        }
        else
        {
            LowestWithSellers ??= new PricedImbalance(prices.Low, imbalance);
        }
    }
}
