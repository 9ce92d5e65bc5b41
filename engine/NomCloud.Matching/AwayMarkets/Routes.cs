using System.Collections;

namespace NomCloud.Matching;

/// <summary>An order's remainder while it is at an away exchange.</summary>
internal sealed class Route(Order order, string exchange, Price price)
{
    public Order Order => order;

    public string Exchange => exchange;

    public Price Price => price;

    /// <summary>The away exchange's ids for the fills so far, so that one reported twice counts once.</summary>
    public List<string> Fills { get; } = [];

    /// <summary>Why what comes back is to be cancelled, if it is.</summary>
    public Reason CancelFor { get; set; }

    public string? CancelRequestId { get; set; }
}

/// <summary>The routes that await an answer, with their ids, oldest first. Each step takes constant time.</summary>
internal sealed class Routes : IReadOnlyCollection<KeyValuePair<string, Route>>
{
    private readonly LinkedList<KeyValuePair<string, Route>> inOrder = [];
    private readonly Dictionary<string, LinkedListNode<KeyValuePair<string, Route>>> byId = [];
    private readonly Dictionary<Order, Route> byOrder = [];

    public int Count => inOrder.Count;

    public IEnumerable<string> Keys => inOrder.Select(each => each.Key);

    public IEnumerable<Route> Values => inOrder.Select(each => each.Value);

    public Route? GetValueOrDefault(string id) => byId.GetValueOrDefault(id)?.Value.Value;

    public long CountFills()
    {
        var fills = 0L;
        foreach (var (_, route) in inOrder)
        {
            fills += route.Fills.Count;
        }

        return fills;
    }

    public Route Of(Order routed) => byOrder[routed];

    /// <exception cref="ArgumentException">The id is in use, or the order is already away.</exception>
    public void Add(string id, Route route)
    {
        byOrder.Add(route.Order, route);
        byId.Add(id, inOrder.AddLast(KeyValuePair.Create(id, route)));
    }

    public void Remove(string id)
    {
        if (byId.Remove(id, out var node))
        {
            byOrder.Remove(node.Value.Value.Order);
            inOrder.Remove(node);
        }
    }

    public IEnumerator<KeyValuePair<string, Route>> GetEnumerator() => inOrder.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
