namespace NomCloud.Matching;

/// <summary>A Posting Period, and the timer that ends it.</summary>
internal readonly record struct Posting(long Timer, long EndsAt);

/// <summary>
/// The orders of a series that the Acceptable Trade Range holds back. A side has one leader, which is in a Posting
/// Period, or several if a cross left them together. Later orders wait behind, and have no period of their own.
/// </summary>
internal sealed class Postings
{
    private readonly Dictionary<Order, Posting> periods = [];
    private readonly OrderQueue[] leaders = [new(), new()];
    private readonly OrderQueue[] waiting = [new(), new()];

    public OrderQueue Leaders(Side side) => leaders[(int)side];

    public OrderQueue Waiting(Side side) => waiting[(int)side];

    /// <summary>The leader; or, for the moment in which it has gone, the first of those that waited.</summary>
    public Order? Front(Side side) => Leaders(side).First ?? Waiting(side).First;

    public Posting PeriodOf(Order leader) => periods[leader];

    /// <summary>An order that posts again keeps its place.</summary>
    public void Lead(Order order, Posting period)
    {
        Waiting(order.Side).Remove(order);
        Leaders(order.Side).Add(order);
        periods[order] = period;
        order.Unset(OrderState.Waiting);
        order.Set(OrderState.Posted);
    }

    public void Wait(Order order)
    {
        Waiting(order.Side).Add(order);
        order.Set(OrderState.Waiting);
    }

    public void Remove(Order order)
    {
        (periods.Remove(order) ? Leaders(order.Side) : Waiting(order.Side)).Remove(order);
        order.Unset(OrderState.Posted | OrderState.Waiting);
    }
}
