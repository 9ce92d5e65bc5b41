using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>
/// A two-sided quote in 16 bytes. A side with no size or no price is absent; the default has neither side.
/// </summary>
public readonly record struct BidAsk
{
    private readonly int bid;
    private readonly int ask;

    public BidAsk(Price? bid, int bidSize, Price? ask, int askSize)
    {
        (this.bid, BidSize) = Pack(bid.GetValueOrDefault(), bidSize);
        (this.ask, AskSize) = Pack(ask.GetValueOrDefault(), askSize);
    }

    public Price? Bid => BidSize == 0 ? null : new Price(bid);

    public Price? Ask => AskSize == 0 ? null : new Price(ask);

    public int BidSize { get; }

    public int AskSize { get; }

    public bool IsEmpty => (BidSize | AskSize) == 0;

    public int SizeOn(Side side) => side == Side.Buy ? BidSize : AskSize;

    /// <remarks>With no branch on which member differs, since that cannot be predicted.</remarks>
    public bool Equals(BidAsk other) =>
        ((bid ^ other.bid) | (ask ^ other.ask) | (BidSize ^ other.BidSize) | (AskSize ^ other.AskSize)) == 0;

    public override int GetHashCode() => HashCode.Combine(bid, ask, BidSize, AskSize);

    /// <summary>The side's price, or <see cref="Sides.NoPrice"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Price On(Side side) => new(bid ^ ((bid ^ (AskSize == 0 ? int.MaxValue : ask)) & -(int)side));

    private static (int Price, int Size) Pack(Price price, int size) =>
        size > 0 && price.TenThousandths is > 0 and < int.MaxValue ? ((int)price.TenThousandths, size) : default;
}
