namespace NomCloud.Matching;

/// <summary>
/// Revision 1 of the rules, which runs only the journal entries that were written under it. Every difference is behind
/// <see cref="Market.IsFirstRevision"/>, and those longer than a line are here:
/// <code>
///   Arrival, Routing     an order that was held or routed comes back with a new range
///   Residuals            an opening with no Valid Width NBBO gives every order a new range too
///   Routing              a resting SRCH market order routes in a Limit State
///   PostingPeriod        every order that posts has its own period and timer, and goes last at its price
///   Amendments           a replace is an ISO if its order was
///   OrderTypes           a market order can be an ISO
///   Executions           under pro-rata, a Market Maker's own orders are cancelled one by one as each gets a share
///   AutomatedRemoval     the size available is that of the one order or quote that executed
///   MassCancels          one side takes a whole quote; no threshold is reset; series and underlying may disagree
///   ImbalanceIndicator   an unchanged message stops after a quarter of an hour, so Clock leaves out no round
///   HaltNews             one halt of the market is remembered; no news is corrected, and no resume is refused
///   SpecialClosures      post-trade is not told, so Administration keeps no name for those messages
///   StateLimit           nothing is refused for the size of the state
/// </code>
/// </summary>
internal static class FirstRevision
{
    public static void HandleAgain(Market market, Order order, bool isResidual)
    {
        if (isResidual)
        {
            AcceptableTradeRange.Begin(order, order.Price);
            Arrival.WithinItsRange(market, order);
        }
        else
        {
            Arrival.AsNewlyArrived(market, order);
        }
    }

    public static void Halt(Market market, OptionClass optionClass, KnownHalt news)
    {
        if (news.Halt.Until is not null)
        {
            market.EmitMessage(EventKind.Resumed, optionClass, news.Halt);
        }
        else if (optionClass.Halts.Find(news.IsLike) is not { } known || news.Halt.From < known.Halt.From)
        {
            Halts.Begin(market, optionClass, news);
        }
    }
}
