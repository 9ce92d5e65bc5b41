using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>
/// One thing that happened. It refers only to immutable objects, so a copy can be read on any thread at any later
/// time. <see cref="EventKind"/> lists the members that each kind fills. It is large: pass it with <c>in</c>.
/// </summary>
public struct EngineEvent
{
    private int price;
    private int otherPrice;
    private string? participant;
    private Side? side;
    private BidAsk quote;

    // These three parts are most of the struct, so they are marked absent instead of being wiped for each new event.
    private bool hasFirst;
    private bool hasSecond;
    private bool hasRare;
    private OrderView first;
    private RareMembers rare;
    private OrderView second;

    public EventKind Kind { readonly get; internal set; }

    public Reason Reason { readonly get; internal set; }

    public EventTraits Traits { readonly get; internal set; }

    /// <summary>The kind of command that was rejected or applied.</summary>
    public CommandKind Command { readonly get; internal set; }

    public Side? Side
    {
        readonly get => side;
        internal set => side = value;
    }

    /// <summary>Rises by one with each event of the engine, from 1.</summary>
    public long Sequence { readonly get; internal set; }

    public long Ticks { readonly get; internal set; }

    public readonly DateTimeOffset At => new(Ticks, TimeSpan.Zero);

    public readonly TapePosition Position => new(At, Sequence);

    public Listing? Listing { readonly get; internal set; }

    /// <summary>
    /// Whom the event concerns. A trade has a <see cref="Buyer"/> and a <see cref="Seller"/> instead.
    /// </summary>
    public string? Participant
    {
        readonly get => participant ?? (hasFirst && !hasSecond ? first.Participant : null);
        internal set => participant = value;
    }

    public string? Underlying
    {
        readonly get => Listing?.Underlying ?? (hasRare ? rare.Underlying : null);
        internal set => Rare().Underlying = value;
    }

    public string? Exchange
    {
        readonly get => hasRare ? rare.Exchange : null;
        internal set => Rare().Exchange = value;
    }

    public object? Detail
    {
        readonly get => hasRare ? rare.Detail : null;
        internal set => Rare().Detail = value;
    }

    public Price? Price
    {
        readonly get => Unpack(price);
        internal set => price = Pack(value);
    }

    public Price? PreviousPrice
    {
        readonly get => Unpack(otherPrice);
        internal set => otherPrice = Pack(value);
    }

    public Price? DisplayPrice
    {
        readonly get => PreviousPrice;
        internal set => PreviousPrice = value;
    }

    public long Quantity { readonly get; internal set; }

    public BidAsk Quote
    {
        readonly get => quote;
        internal set => quote = value;
    }

    /// <summary>A trade's number within its underlying and day, or the size of an imbalance.</summary>
    public long Number
    {
        readonly get => hasRare ? rare.Number : 0;
        internal set => Rare().Number = value;
    }

    /// <summary>The event's place among its underlying's bus messages, or zero if it is not one.</summary>
    public long MessageSequence
    {
        readonly get => hasRare ? rare.MessageSequence : 0;
        internal set => Rare().MessageSequence = value;
    }

    /// <summary>When a trade's series last opened, or zero.</summary>
    internal long OpenedTicks
    {
        readonly get => hasRare ? rare.OpenedTicks : 0;
        set => Rare().OpenedTicks = value;
    }

    public OrderView Order
    {
        readonly get => hasFirst ? first : default;
        internal set => Slot() = value;
    }

    public readonly OrderView Buyer => Order;

    public readonly OrderView Seller => hasSecond ? second : default;

    /// <summary>The id of the cancel, replace or mass cancel that the event answers.</summary>
    public string? RequestId
    {
        readonly get => hasRare ? rare.RequestId : null;
        internal set => Rare().RequestId = value;
    }

    public readonly string? PreviousId => Detail as string;

    public readonly string? RouteId => Detail as string;

    public readonly string Message => Detail as string ?? Reason.Message();

    public readonly long Imbalance => Number;

    public readonly TradeId TradeId => new(Listing!.Underlying, EasternTime.DateOf(At), Number);

    public readonly bool Has(EventTraits traits) => (Traits & traits) != 0;

    public readonly OrderView On(Side side) => side == Contracts.Side.Buy ? Buyer : Seller;

    /// <summary>Where to write an order, whole: a trade's buyer or seller, or another event's only order.</summary>
    [UnscopedRef]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ref OrderView Slot(Side side = Contracts.Side.Buy)
    {
        (side == Contracts.Side.Buy ? ref hasFirst : ref hasSecond) = true;
        return ref side == Contracts.Side.Buy ? ref first : ref second;
    }

    /// <summary>Makes this read as a blank event.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Blank()
    {
        (participant, Listing, Sequence, Ticks, Quantity, price, otherPrice) = (null, null, 0, 0, 0, 0, 0);
        (Kind, Reason, Traits, Command) = (default, default, default, default);
        (hasFirst, hasSecond, hasRare, side, quote) = (false, false, false, null, default);
    }

    [UnscopedRef]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref RareMembers Rare()
    {
        if (!hasRare)
        {
            (rare, hasRare) = (default, true);
        }

        return ref rare;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Pack(Price? value) => (int)value.GetValueOrDefault().TenThousandths;

    private static Price? Unpack(int value) => value is 0 or int.MaxValue ? null : new Price(value);

    /// <summary>What the commonest events, those of orders and quotes, do not have.</summary>
    private record struct RareMembers(
        string? Underlying,
        string? Exchange,
        object? Detail,
        string? RequestId,
        long Number,
        long MessageSequence,
        long OpenedTicks);
}
