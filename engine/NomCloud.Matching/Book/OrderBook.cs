using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>What a sweep asks of, and tells, whoever runs it.</summary>
internal interface IExecutions
{
    /// <summary>Scratch space for a pro-rata allocation.</summary>
    List<Share> Shares { get; }

    /// <summary>Whether the two may not trade. If so, one of them has now been cancelled.</summary>
    bool Prevents(Order resting, Order incoming);

    /// <summary>Cancels the other orders at the best price that may not trade with the incoming one.</summary>
    void PreventAllAt(BookSide contra, Price price, Order incoming);

    /// <summary>The contracts have already been taken off both orders.</summary>
    void Executed(Order resting, Order incoming, int contracts);
}

/// <summary>The resting interest of one series. It knows priority and allocation, and no other rule.</summary>
internal struct OrderBook
{
    private Pair sides;

    public OrderBook(OrderPool pool)
    {
        sides[(int)Side.Buy] = new BookSide(Side.Buy, pool);
        sides[(int)Side.Sell] = new BookSide(Side.Sell, pool);
    }

    public readonly BookSide Bids => sides[(int)Side.Buy];

    public readonly BookSide Asks => sides[(int)Side.Sell];

    public readonly bool IsEmpty => Bids.IsEmpty && Asks.IsEmpty;

    public readonly bool LocksOrCrosses => !Bids.IsEmpty && !Asks.IsEmpty && Bids.Best >= Asks.Best;

    public readonly BookSide this[Side side] => sides[(int)side & 1];

    /// <summary>Appends the bids and then the offers, each in priority order.</summary>
    public readonly void CopyTo(List<Order> orders)
    {
        Bids.CopyTo(orders);
        Asks.CopyTo(orders);
    }

    /// <summary>Executes an incoming order at the resting prices, as far as a bound.</summary>
    /// <remarks>A struct type argument has the JIT compile a sweep of its own, with the calls inlined.</remarks>
    public readonly void Sweep<T>(Order incoming, Price bound, Allocation allocation, T executions)
        where T : struct, IExecutions
    {
        var contra = this[incoming.Side.Opposite()];
        while (incoming.Leaves > 0 && incoming.Side.Reaches(bound, contra.Best) && !contra.IsEmpty)
        {
            if (allocation == Allocation.ProRata)
            {
                ShareBestLevel(contra, incoming, executions);
            }
            else if (contra.First is var resting && !executions.Prevents(resting, incoming))
            {
                Fill(contra, resting, incoming, Math.Min(resting.Leaves, incoming.Leaves), executions);
            }
        }
    }

    private static void ShareBestLevel<T>(BookSide contra, Order incoming, T executions)
        where T : struct, IExecutions
    {
        var shares = executions.Shares;
        shares.Clear();
        Allocation.ProRata.Allocate(contra, depth: 0, incoming.Leaves, shares);
        foreach (var share in shares)
        {
            if (executions.Prevents(share.Order, incoming))
            {
                // The others' shares have changed, so the sweep allocates afresh: once, and not for each such order.
                executions.PreventAllAt(contra, share.Order.Price, incoming);
                return;
            }
        }

        foreach (var share in shares)
        {
            Fill(contra, share.Order, incoming, share.Contracts, executions);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Fill<T>(BookSide contra, Order resting, Order incoming, int contracts, T executions)
        where T : struct, IExecutions
    {
        contra.Reduce(resting, contracts);
        incoming.Leaves -= contracts;
        executions.Executed(resting, incoming, contracts);
    }

    [InlineArray(2)]
    private struct Pair
    {
        private BookSide side;
    }
}
