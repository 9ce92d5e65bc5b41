namespace NomCloud.Matching;

/// <summary>Keeps orders for reuse, newest first so that they are still in cache. Handle 0 is no order.</summary>
internal sealed class OrderPool
{
    private Order[] orders = new Order[64];
    private int count = 1;
    private int free;

    public Order this[int handle] => orders[handle];

    public Order? Find(int handle) => orders[handle];

    public Order Rent()
    {
        if (free == 0)
        {
            return Create();
        }

        var order = orders[free];
        free = order.Next;
        return order;
    }

    public void Return(Order order)
    {
        order.Next = free;
        free = order.Handle;
    }

    private Order Create()
    {
        if (count == orders.Length)
        {
            Array.Resize(ref orders, 2 * count);
        }

        return orders[count] = new Order(count++);
    }
}
