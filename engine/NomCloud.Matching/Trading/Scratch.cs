namespace NomCloud.Matching;

/// <summary>
/// Working lists, kept so that the rules allocate nothing. An order in one may be cancelled while the list is walked,
/// so check <see cref="Order.IsLive"/>; it cannot be reused, because only a new command rents orders.
/// </summary>
internal sealed class Scratch
{
    private readonly Stack<List<Order>> spare = new();

    public static Comparison<Order> ByReceipt { get; } = (one, other) =>
        (one.ReceivedSequence, (int)one.Side).CompareTo((other.ReceivedSequence, (int)other.Side));

    public List<Share> Shares { get; } = [];

    public List<Share> ContraShares { get; } = [];

    public Loan Borrow(out List<Order> orders) => new(this, orders = spare.TryPop(out var list) ? list : []);

    internal readonly ref struct Loan(Scratch scratch, List<Order> orders)
    {
        public void Dispose()
        {
            orders.Clear();
            scratch.spare.Push(orders);
        }
    }
}
