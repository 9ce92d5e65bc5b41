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
            QueuedMakers.Best(series, Side.Buy, Side.Buy.MarketLimit())
            > QueuedMakers.Best(series, Side.Sell, Side.Sell.MarketLimit());
        if (!crossedInternally)
        {
            (bid, offer) = (
                Price.Max(bid, QueuedMakers.Best(series, Side.Buy, notBeyond: offer)),
                Price.Min(offer, QueuedMakers.Best(series, Side.Sell, notBeyond: bid)));
        }

        return new ValidWidthNbbo(bid, offer, series.Settings.ValidWidth.At(bid));
    }
}
