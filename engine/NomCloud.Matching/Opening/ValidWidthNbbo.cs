namespace NomCloud.Matching;

/// <summary>§8(a)(6): the best of the away quotes and of Market Makers' interest over OTTO or SQF.</summary>
/// <param name="Bid">Zero if there is none.</param>
/// <param name="Offer"><see cref="Sides.NoPrice"/> if there is none.</param>
internal readonly record struct ValidWidthNbbo(Price Bid, Price Offer, Price AllowedWidth)
{
    public bool HasOffer => Offer != Side.Sell.NoPrice();

    /// <summary>The bid is above the offer only if the away markets are crossed, which voids the calculation.</summary>
    public bool IsPresent => HasOffer && Bid <= Offer && Offer - Bid <= AllowedWidth;

    public static ValidWidthNbbo Of(Series series)
    {
        var (bid, offer) = (series.Away[Side.Buy], series.Away[Side.Sell]);
        var crossedInternally =
            MakersBest(series, Side.Buy, Side.Buy.MarketLimit())
            > MakersBest(series, Side.Sell, Side.Sell.MarketLimit());
        if (!crossedInternally)
        {
            (bid, offer) = (
                Price.Max(bid, MakersBest(series, Side.Buy, notBeyond: offer)),
                Price.Min(offer, MakersBest(series, Side.Sell, notBeyond: bid)));
        }

        return new ValidWidthNbbo(bid, offer, series.Settings.ValidWidth.At(bid));
    }

    private static Price MakersBest(Series series, Side side, Price notBeyond)
    {
        var book = series.Book[side];
        for (var depth = 0; depth < book.Depth; depth++)
        {
            for (var order = book.FirstAt(depth); order is not null; order = book.After(order))
            {
                if (order.Has(OrderState.Designated) && !order.IsMarket && side.Reaches(notBeyond, order.Limit))
                {
                    return order.Limit;
                }
            }
        }

        return side.NoPrice();
    }
}
