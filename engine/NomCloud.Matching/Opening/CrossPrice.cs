namespace NomCloud.Matching;

/// <summary>Which part of §8(b)(4) settled the price.</summary>
internal enum PriceRule : byte
{
    /// <summary>No candidate price pairs a contract.</summary>
    NoCross,

    /// <summary>(A).</summary>
    OnlyPrice,

    /// <summary>(B).</summary>
    Midpoint,

    /// <summary>(C), with a buy imbalance.</summary>
    Highest,

    /// <summary>(C), with a sell imbalance.</summary>
    Lowest,

    /// <summary>(C), where the imbalance turns from buy to sell between two pennies.</summary>
    SmallerImbalance,
}

/// <summary>Prices from one penny to another, both included.</summary>
internal readonly record struct PriceRange(Price Low, Price High);

/// <summary>§8(b)(4): the price of the cross.</summary>
/// <param name="Imbalance">Contracts willing to buy at the price, less those willing to sell.</param>
/// <param name="Candidates">The prices at or within the ABBO and within the defined range.</param>
/// <param name="Maximizing">Those of them that pair the most contracts.</param>
/// <param name="MidpointOf">The two prices of (B), when it applied.</param>
internal readonly record struct CrossPrice(
    PriceRule Rule,
    Price Price,
    long Paired,
    long Imbalance,
    PriceRange Candidates,
    PriceRange Maximizing,
    PriceRange MidpointOf)
{
    private static readonly Price Penny = Price.FromCents(1);

    public Side? ImbalanceSide => SideOf(Imbalance);

    public static Side? SideOf(long imbalance) => imbalance == 0 ? null : imbalance > 0 ? Side.Buy : Side.Sell;

    public static CrossPrice Of(Series series, ValidWidthNbbo nbbo)
    {
        var range = series.Settings.DefinedRange;
        var low = Price.Max(Price.Max(series.Away[Side.Buy], nbbo.Bid - range.At(nbbo.Bid)), Penny);
        var high = Price.Min(Price.Min(series.Away[Side.Sell], nbbo.Offer + range.At(nbbo.Offer)), Price.Maximum);
        var candidates = new PriceRange(
            Increment.Penny.RoundInward(Side.Sell, low), Increment.Penny.RoundInward(Side.Buy, high));
        var best = new PairedVolume(series.Book, candidates);
        var none = new CrossPrice { Paired = best.Paired, Candidates = candidates, Maximizing = best.Prices };
        if (best.Paired == 0)
        {
            return none;
        }

        var last = series.LastPrice;
        var cross = (best.HighestWithBuyers, best.Balanced, best.LowestWithSellers) switch
        {
            (_, { } balanced, _) => AtMidpoint(none, series.Book, nbbo, balanced, last),
            ({ } buy, _, { } sell) => none.At(PriceRule.SmallerImbalance, Smaller(buy, sell, last)),
            ({ } buy, _, _) => none.At(PriceRule.Highest, buy),
            (_, _, var sell) => none.At(PriceRule.Lowest, sell!.Value),
        };
        return best.Prices.Low == best.Prices.High ? cross with { Rule = PriceRule.OnlyPrice } : cross;
    }

    private static CrossPrice AtMidpoint(
        CrossPrice cross, in OrderBook book, ValidWidthNbbo nbbo, PriceRange balanced, Price last)
    {
        // A market order ranks beyond every price, so it gives way here to the national best.
        var low = Price.Max(nbbo.Bid, LastToTrade(book.Asks, Side.Sell, balanced.Low));
        var high = Price.Min(nbbo.Offer, LastToTrade(book.Bids, Side.Buy, balanced.High));
        var price = Price.Min(Price.Max(Midpoint(low, high, last), balanced.Low), balanced.High);
        return cross with { Rule = PriceRule.Midpoint, Price = price, MidpointOf = new PriceRange(low, high) };
    }

    private static Price LastToTrade(BookSide book, Side side, Price price)
    {
        var last = book.Best;
        for (var depth = 0; depth < book.Depth && side.Reaches(new Price(book.AtDepth(depth).Price), price); depth++)
        {
            last = book.AtDepth(depth).Size > 0 ? new Price(book.AtDepth(depth).Price) : last;
        }

        return last;
    }

    /// <summary>To the nearest penny. A half goes towards the last execution, and up if there is none.</summary>
    private static Price Midpoint(Price low, Price high, Price last)
    {
        var twice = (low + high).TenThousandths;
        var (cents, rest) = Math.DivRem(twice, 2 * Price.PerCent);
        var down =
            rest < Price.PerCent || (rest == Price.PerCent && last != Price.Zero && 2 * last.TenThousandths < twice);
        return Price.FromCents(down ? cents : cents + 1);
    }

    private static PricedImbalance Smaller(PricedImbalance buy, PricedImbalance sell, Price last) =>
        (buy.Imbalance + sell.Imbalance) switch
        {
            < 0 => buy,
            > 0 => sell,
            _ => Midpoint(buy.Price, sell.Price, last) == buy.Price ? buy : sell,
        };

    private CrossPrice At(PriceRule rule, PricedImbalance choice) =>
        this with { Rule = rule, Price = choice.Price, Imbalance = choice.Imbalance };
}
