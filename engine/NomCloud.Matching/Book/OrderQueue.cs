namespace NomCloud.Matching;

/// <summary>Orders in the order in which they joined. Any of them can leave in constant time.</summary>
internal sealed class OrderQueue
{
    // An entry whose order has left stays until it reaches the front. The ticket tells it from a later use of the
    // order.
    private readonly Queue<(Order Order, long Ticket)> queue = new();
    private readonly Dictionary<Order, long> tickets = [];
    private long lastTicket;

    public Order? First => queue.TryPeek(out var first) ? first.Order : null;

    /// <summary>An order that is already there keeps its place.</summary>
    public void Add(Order order)
    {
        if (tickets.TryAdd(order, ++lastTicket))
        {
            queue.Enqueue((order, lastTicket));
        }
    }

    public void Remove(Order order)
    {
        tickets.Remove(order);
        while (queue.TryPeek(out var first) && !IsCurrent(first))
        {
            queue.Dequeue();
        }
    }

    public void CopyTo(List<Order> orders)
    {
        foreach (var entry in queue)
        {
            if (IsCurrent(entry))
            {
                orders.Add(entry.Order);
            }
        }
    }

    private bool IsCurrent((Order Order, long Ticket) entry) =>
        tickets.TryGetValue(entry.Order, out var ticket) && ticket == entry.Ticket;
}
