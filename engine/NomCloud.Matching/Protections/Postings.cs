namespace NomCloud.Matching;

/// <summary>An order in a Posting Period, and the timer that ends it.</summary>
internal readonly record struct Posting(Order Order, long Timer, long EndsAt);

/// <summary>A series' orders that are in a Posting Period. On each side, the one that first posted leads.</summary>
internal sealed class Postings
{
    private readonly Dictionary<Order, (Posting Posting, long Ticket)> current = [];

    // An entry whose order has left stays until it reaches the front. The ticket tells it from a later use of the
    // order.
    private readonly Queue<(Order Order, long Ticket)>[] queues = [new(), new()];

    /// <summary>The bids and then the offers, each from its leader back.</summary>
    public IEnumerable<Posting> All =>
        queues.SelectMany(queue => queue).Where(IsCurrent).Select(entry => current[entry.Order].Posting);

    public Order? Leader(Side side) => queues[(int)side].TryPeek(out var first) ? first.Order : null;

    public long TimerOf(Order order) => current[order].Posting.Timer;

    /// <summary>An order that posts again keeps its place.</summary>
    public void Set(Posting posting)
    {
        if (!current.TryGetValue(posting.Order, out var known))
        {
            queues[(int)posting.Order.Side].Enqueue((posting.Order, known.Ticket = posting.Timer));
        }

        current[posting.Order] = (posting, known.Ticket);
    }

    public void Remove(Order order)
    {
        current.Remove(order);
        var queue = queues[(int)order.Side];
        while (queue.TryPeek(out var first) && !IsCurrent(first))
        {
            queue.Dequeue();
        }
    }

    private bool IsCurrent((Order Order, long Ticket) entry) =>
        current.TryGetValue(entry.Order, out var known) && known.Ticket == entry.Ticket;
}
