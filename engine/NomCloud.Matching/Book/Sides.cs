using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>
/// Lets a rule be written once for buyers and sellers. The side of the next order cannot be predicted, so none of
/// these branches on it.
/// </summary>
internal static class Sides
{
    public static ReadOnlySpan<Side> Both => [Side.Buy, Side.Sell];

    public static Side Opposite(this Side side) => (Side)((int)side ^ 1);

    /// <summary>Stands for an empty side: a bid of zero, or an offer beyond every price.</summary>
    public static Price NoPrice(this Side side) => new(-(long)side & int.MaxValue);

    /// <summary>A market order is one whose limit reaches even an empty contra side.</summary>
    public static Price MarketLimit(this Side side) => side.Opposite().NoPrice();

    /// <summary>Higher is more aggressive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Rank(this Side side, Price price) => (price.TenThousandths ^ -(long)side) + (long)side;

    /// <summary>The price that has a rank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Price PriceOf(this Side side, long rank) => new(side.Rank(new Price(rank)));

    /// <summary>Whether interest on this side at <paramref name="limit"/> is willing to trade at the price.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Reaches(this Side side, Price limit, Price price) =>
        side.Rank(new Price(limit.TenThousandths - price.TenThousandths)) >= 0;

    /// <summary>The more aggressive of two prices: the higher bid, or the lower offer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Price Better(this Side side, Price one, Price other) =>
        new(one.TenThousandths - Shortfall(side, one.TenThousandths - other.TenThousandths));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Price Worse(this Side side, Price one, Price other) =>
        new(other.TenThousandths + Shortfall(side, one.TenThousandths - other.TenThousandths));

    /// <summary>The price made more aggressive by an amount.</summary>
    public static Price Beyond(this Side side, Price price, Price amount) => price + new Price(side.Rank(amount));

    /// <summary>A difference in price if it is towards the less aggressive, and otherwise zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Shortfall(Side side, long difference) => difference & (side.Rank(new Price(difference)) >> 63);
}
