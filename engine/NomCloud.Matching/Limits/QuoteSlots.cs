namespace NomCloud.Matching;

/// <summary>
/// A quote that has gone leaves its orders in their slots, where they do not count towards the state limit. So each
/// time that as many slots have been filled as the limit has room for sides, those that are idle go back to the pool.
/// No event depends on when.
/// </summary>
internal sealed class QuoteSlots
{
    private long filled;

    public Order Fill(Market market)
    {
        if (++filled * StateSize.QuoteSide > market.Size.LimitMegabytes * StateSize.Megabyte)
        {
            filled = 0;
            foreach (var maker in market.Registry.Participants.SelectMany(participant => participant.Makers))
            {
                maker.ReturnIdleSlots(market.Orders);
            }
        }

        return market.Orders.Rent();
    }
}
