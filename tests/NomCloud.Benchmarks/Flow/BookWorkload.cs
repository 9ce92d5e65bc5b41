namespace NomCloud.Benchmarks;

/// <summary>The engine's own book, pool and id index, with no rule above them and no events.</summary>
internal sealed class BookWorkload : IWorkload
{
    // With fewer orders, a bare book loses more by prefetching than it gains.
    private const int DeepBook = 4_096;

    private readonly FlowOperation[] flow;
    private readonly OrderPool pool = new();
    private readonly Fills fills = new();
    private readonly OrderBook book;
    private readonly OrderIndex index;

    public BookWorkload(FlowOperation[] flow) =>
        (this.flow, book, index) = (flow, new OrderBook(pool), new OrderIndex(pool));

    public int Operations => flow.Length;

    public void Reset()
    {
        List<Order> resting = [];
        book.CopyTo(resting);
        resting.ForEach(Cancel);
    }

    public void Run(int start, int count)
    {
        var batch = flow.AsSpan(start, count);
        for (var next = 0; next < batch.Length; next++)
        {
            if (pool.Size >= DeepBook && next + Lookahead.Distance < batch.Length)
            {
                index.Preload(batch[next + Lookahead.Distance].Id.Fingerprint);
            }

            ref readonly var operation = ref batch[next];
            if (operation.Action != FlowAction.Cancel)
            {
                Enter(operation);
            }
            else if (index.Find(operation.Id) is { } order)
            {
                Cancel(order);
            }
        }
    }

    public string Digest() => fills.Digest();

    private void Enter(in FlowOperation operation)
    {
        var (order, price) = (pool.Rent(), Price.FromCents(operation.Cents));
        (order.Side, order.Leaves, order.Number) = (operation.Side, operation.Quantity, operation.Number);
        book.Sweep(order, price, Allocation.PriceTime, new Recorder(this));
        if (order.Leaves > 0 && operation.Action == FlowAction.Day)
        {
            order.Fingerprint = operation.Id.Fingerprint;
            (order.Limit, order.State) = (price, OrderState.Live);
            index.Add(order);
            book[order.Side].Add(order, price, price);
        }
        else
        {
            pool.Return(order);
        }
    }

    private void Cancel(Order order)
    {
        book[order.Side].Remove(order);
        Forget(order);
    }

    private void Forget(Order order)
    {
        index.Remove(order);
        order.Unset(OrderState.Live);
        pool.Return(order);
    }

    private readonly struct Recorder(BookWorkload workload) : IExecutions
    {
        public List<Share> Shares => throw new NotSupportedException("The flow is price/time.");

        public bool Prevents(Order resting, Order incoming) => false;

        public void PreventAllAt(BookSide contra, Price price, Order incoming) =>
            throw new NotSupportedException("The flow is price/time.");

        public void Executed(Order resting, Order incoming, int contracts)
        {
            workload.fills.Add(resting.Number, incoming.Number, resting.Price, contracts);
            if (resting.Leaves == 0)
            {
                workload.Forget(resting);
            }
        }
    }
}
