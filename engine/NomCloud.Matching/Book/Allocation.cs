namespace NomCloud.Matching;

/// <summary>A class's execution algorithm within one price.</summary>
public enum Allocation : byte
{
    PriceTime,
    ProRata,
}

internal readonly record struct Share(Order Order, int Contracts);

internal static class Allocations
{
    /// <summary>
    /// Divides contracts among one level's orders without changing them, and returns what is left over.
    /// </summary>
    public static long Allocate(
        this Allocation allocation, BookSide side, int depth, long contracts, List<Share> shares)
    {
        var first = side.FirstAt(depth);
        if (allocation == Allocation.PriceTime)
        {
            return InTimeOrder(side, first, contracts, shares, customersOnly: false);
        }

        contracts = InTimeOrder(side, first, contracts, shares, customersOnly: true);
        contracts = BySize(side, first, contracts, shares, marketMakers: true);
        return BySize(side, first, contracts, shares, marketMakers: false);
    }

    private static long InTimeOrder(BookSide side, Order? first, long contracts, List<Share> shares, bool customersOnly)
    {
        for (var order = first; order is not null && contracts > 0; order = side.After(order))
        {
            if (!customersOnly || order.Terms.Capacity == Capacity.Customer)
            {
                var share = (int)Math.Min(order.Leaves, contracts);
                shares.Add(new Share(order, share));
                contracts -= share;
            }
        }

        return contracts;
    }

    /// <summary>Shares round down, and the contracts that this leaves go one each in time order.</summary>
    private static long BySize(BookSide side, Order? first, long contracts, List<Share> shares, bool marketMakers)
    {
        var total = 0L;
        for (var order = first; order is not null && contracts > 0; order = side.After(order))
        {
            total += InTier(order, marketMakers) ? order.Leaves : 0;
        }

        var taken = Math.Min(contracts, total);
        var leftOver = taken;
        for (var order = first; order is not null && taken > 0; order = side.After(order))
        {
            leftOver -= InTier(order, marketMakers) ? Proportion(order, taken, total) : 0;
        }

        for (var order = first; order is not null && taken > 0; order = side.After(order))
        {
            if (InTier(order, marketMakers)
                && Proportion(order, taken, total) + (leftOver-- > 0 ? 1 : 0) is > 0 and var share)
            {
                shares.Add(new Share(order, share));
            }
        }

        return contracts - taken;
    }

    private static bool InTier(Order order, bool marketMakers) =>
        order.Terms.Capacity != Capacity.Customer && order.Has(OrderState.MarketMaker) == marketMakers;

    private static int Proportion(Order order, long taken, long total) =>
        taken <= int.MaxValue ? (int)(taken * order.Leaves / total) : (int)((Int128)taken * order.Leaves / total);
}
