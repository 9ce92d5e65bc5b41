using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>
/// One thing that happened. It refers only to immutable objects, so a copy can be read on any thread at any later
/// time. <see cref="EventKind"/> lists the members that each kind fills. It is large: pass it with <c>in</c>.
/// </summary>
public struct EngineEvent
{
    // Most events fill only the common part. The others are marked absent instead of being wiped for each new event.
    private Common common;
    private OrderView first;
    private Rare rare;
    private OrderView second;

    public EventKind Kind { readonly get => common.Kind; internal set => common.Kind = value; }

    public Reason Reason { readonly get => common.Reason; internal set => common.Reason = value; }

    public EventTraits Traits { readonly get => common.Traits; internal set => common.Traits = value; }

    /// <summary>The kind of command that was rejected or applied.</summary>
    public CommandKind Command { readonly get => common.Command; internal set => common.Command = value; }

    public Side? Side { readonly get => common.Side; internal set => common.Side = value; }

    /// <summary>Rises by one with each event of the engine, from 1.</summary>
    public long Sequence { readonly get => common.Sequence; internal set => common.Sequence = value; }

    public long Ticks { readonly get => common.Ticks; internal set => common.Ticks = value; }

    public readonly DateTimeOffset At => new(Ticks, TimeSpan.Zero);

    public readonly TapePosition Position => new(At, Sequence);

    public Listing? Listing { readonly get => common.Listing; internal set => common.Listing = value; }

    /// <summary>
    /// Whom the event concerns. A trade has a <see cref="Buyer"/> and a <see cref="Seller"/> instead.
    /// </summary>
    public string? Participant
    {
        readonly get => common.Participant ?? (common.HasFirst && !common.HasSecond ? first.Participant : null);
        internal set => common.Participant = value;
    }

    public string? Underlying
    {
        readonly get => Listing?.Underlying ?? (common.HasRare ? rare.Underlying : null);
        internal set => RarePart().Underlying = value;
    }

    public string? Exchange
    {
        readonly get => common.HasRare ? rare.Exchange : null;
        internal set => RarePart().Exchange = value;
    }

    public object? Detail
    {
        readonly get => common.HasRare ? rare.Detail : null;
        internal set => RarePart().Detail = value;
    }

    public Price? Price
    {
        readonly get => Unpack(common.Price);
        internal set => common.Price = Pack(value);
    }

    public Price? PreviousPrice
    {
        readonly get => Unpack(common.OtherPrice);
        internal set => common.OtherPrice = Pack(value);
    }

    public Price? DisplayPrice
    {
        readonly get => PreviousPrice;
        internal set => PreviousPrice = value;
    }

    public long Quantity { readonly get => common.Quantity; internal set => common.Quantity = value; }

    public BidAsk Quote { readonly get => common.Quote; internal set => common.Quote = value; }

    /// <summary>A trade's number within its underlying and day, or the size of an imbalance.</summary>
    public long Number
    {
        readonly get => common.HasRare ? rare.Number : 0;
        internal set => RarePart().Number = value;
    }

    /// <summary>The event's place among its underlying's bus messages, or zero if it is not one.</summary>
    public long MessageSequence
    {
        readonly get => common.HasRare ? rare.MessageSequence : 0;
        internal set => RarePart().MessageSequence = value;
    }

    /// <summary>When a trade's series last opened, or zero.</summary>
    internal long OpenedTicks
    {
        readonly get => common.HasRare ? rare.OpenedTicks : 0;
        set => RarePart().OpenedTicks = value;
    }

    public OrderView Order
    {
        readonly get => common.HasFirst ? first : default;
        internal set => Slot() = value;
    }

    public readonly OrderView Buyer => Order;

    public readonly OrderView Seller => common.HasSecond ? second : default;

    /// <summary>The id of the cancel, replace or mass cancel that the event answers.</summary>
    public string? RequestId
    {
        readonly get => common.HasRare ? rare.RequestId : null;
        internal set => RarePart().RequestId = value;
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
        (side == Contracts.Side.Buy ? ref common.HasFirst : ref common.HasSecond) = true;
        return ref side == Contracts.Side.Buy ? ref first : ref second;
    }

    /// <summary>Makes this read as a blank event.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Blank() => common = default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Pack(Price? value) => (int)value.GetValueOrDefault().TenThousandths;

    private static Price? Unpack(int value) => value is 0 or int.MaxValue ? null : new Price(value);

    [UnscopedRef]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Rare RarePart()
    {
        if (!common.HasRare)
        {
            (rare, common.HasRare) = (default, true);
        }

        return ref rare;
    }

    private struct Common
    {
        public Listing? Listing;
        public string? Participant;
        public long Sequence;
        public long Ticks;
        public long Quantity;
        public int Price;
        public int OtherPrice;
        public BidAsk Quote;
        public EventKind Kind;
        public Reason Reason;
        public EventTraits Traits;
        public CommandKind Command;
        public Side? Side;
        public bool HasFirst;
        public bool HasSecond;
        public bool HasRare;
    }

    private struct Rare
    {
        public string? Underlying;
        public string? Exchange;
        public string? RequestId;
        public object? Detail;
        public long Number;
        public long MessageSequence;
        public long OpenedTicks;
    }
}
