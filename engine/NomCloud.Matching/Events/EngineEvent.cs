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
    private string? underlying;

    // The two orders are most of the struct, so they are marked absent instead of being wiped for each new event.
    private bool hasFirst;
    private bool hasSecond;
    private OrderView first;
    private OrderView second;

    public EventKind Kind { readonly get; internal set; }

    public Reason Reason { readonly get; internal set; }

    public EventTraits Traits { readonly get; internal set; }

    /// <summary>The kind of command that was rejected or applied.</summary>
    public CommandKind Command { readonly get; internal set; }

    public Side? Side { readonly get; internal set; }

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
        readonly get => Listing?.Underlying ?? underlying;
        internal set => underlying = value;
    }

    public string? Exchange { readonly get; internal set; }

    public object? Detail { readonly get; internal set; }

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

    public BidAsk Quote { readonly get; internal set; }

    /// <summary>A trade's number within its underlying and day, or the size of an imbalance.</summary>
    public long Number { readonly get; internal set; }

    /// <summary>The event's place among its underlying's bus messages, or zero if it is not one.</summary>
    public long MessageSequence { readonly get; internal set; }

    /// <summary>When a trade's series last opened, or zero.</summary>
    internal long OpenedTicks { readonly get; set; }

    public OrderView Order
    {
        readonly get => hasFirst ? first : default;
        internal set => Slot() = value;
    }

    public readonly OrderView Buyer => Order;

    public readonly OrderView Seller => hasSecond ? second : default;

    /// <summary>The id of the cancel, replace or mass cancel that the event answers.</summary>
    public string? RequestId { readonly get; internal set; }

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
        (participant, underlying, Listing, Exchange, Detail, RequestId) = (null, null, null, null, null, null);
        (Sequence, Ticks, Quantity, Number, MessageSequence, price, otherPrice) = (0, 0, 0, 0, 0, 0, 0);
        (Kind, Reason, Traits, Command, hasFirst, hasSecond) = (default, default, default, default, false, false);
        (Side, Quote, OpenedTicks) = (null, default, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Pack(Price? value) => (int)value.GetValueOrDefault().TenThousandths;

    private static Price? Unpack(int value) => value is 0 or int.MaxValue ? null : new Price(value);
}
