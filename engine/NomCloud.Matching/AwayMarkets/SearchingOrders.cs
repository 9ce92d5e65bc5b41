namespace NomCloud.Matching;

/// <summary>
/// Finds the resting SRCH orders that an away quote locks or crosses. Each away quote asks, so a series with many
/// orders at the away price gets this index in place of a walk through them. The answers are the same either way.
/// </summary>
internal sealed class SearchingOrders
{
    private readonly Dictionary<Order, Place> places = [];
    private readonly SortedSet<Place>[] sides = [[], []];
    private long lastTicket;

    private SearchingOrders(Series series)
    {
        List<Order> orders = [];
        series.Book.CopyTo(orders);
        orders.ForEach(Add);
    }

    public static bool Searches(Order order) => order.Terms is { Routing: RoutingOption.Srch, IsRoutable: true };

    /// <summary>Appends, in priority order, at least the SRCH orders that would trade at a price.</summary>
    public static void CopyReaching(Series series, Side side, Price price, List<Order> orders)
    {
        if (series.SearchingOrders is not { } index)
        {
            series.Book[side].CopyReaching(price, orders);
            series.SearchingOrders = orders.Count > QueuedMakers.LongestWalk ? new SearchingOrders(series) : null;
        }
        else if (index.sides[(int)side] is { Count: > 0 } all && side.Reaches(all.Min.Order!.Price, price))
        {
            var last = new Place(-side.Rank(price), long.MaxValue, null);
            orders.AddRange(all.GetViewBetween(all.Min, last).Select(static place => place.Order!));
        }
    }

    /// <summary>For an order that has just gone last at its price.</summary>
    public void Add(Order order)
    {
        if (Searches(order))
        {
            Remove(order);
            sides[(int)order.Side].Add(places[order] = new Place(-order.Side.Rank(order.Price), ++lastTicket, order));
        }
    }

    public void Remove(Order order)
    {
        if (places.Remove(order, out var place))
        {
            sides[(int)order.Side].Remove(place);
        }
    }
}
