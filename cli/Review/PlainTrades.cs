using NomCloud.Contracts;
using NomCloud.Rules;

namespace NomCloud.Cli.Review;

/// <summary>
/// Nearly every trade is in or near a narrow market, and stands whoever files. Telling so is much quicker than a
/// review.
/// </summary>
internal static class PlainTrades
{
    /// <summary>The market just prior, if it is narrow and the price is an Obvious Error on neither side.</summary>
    public static (Price Bid, Price Ask)? MarketAround(Trade trade, ValidQuotes quotes, RuleEdition edition) =>
        quotes.JustPrior is { Bid: { } bid, Ask: { } ask } nbbo
        && nbbo.IsNarrowerThan(edition.WideQuote[bid])
        && edition.BandsAround(nbbo) is var bands
        && !(trade.Price <= bands.ObviousSell) && trade.Price < bands.ObviousBuy
            ? (bid, ask)
            : null;

    /// <summary>
    /// The side that <see cref="BothSides.Screen"/> would choose for filings made at once. Null if it takes a review.
    /// </summary>
    public static Side? SideToHear(Trade trade, QuoteHistory history, RuleEdition edition)
    {
        if (trade.LimitOrStraddleState || trade.SinglyListed
            || MarketAround(trade, new(history, trade), edition) is not var (bid, ask))
        {
            return null;
        }

        var (buyer, seller) = (WindowOf(trade.Buyer), WindowOf(trade.Seller));
        return seller < buyer || (seller == buyer && bid - trade.Price > trade.Price - ask) ? Side.Sell : Side.Buy;

        TimeSpan WindowOf(Party party) =>
            party.Capacity == Capacity.Customer ? edition.CustomerWindow : edition.NonCustomerWindow;
    }
}
