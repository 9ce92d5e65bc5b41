using System.Diagnostics.CodeAnalysis;

namespace NomCloud.Matching;

/// <summary>
/// One thing that happened. It refers only to immutable objects, so a copy can be read on any thread at any later
/// time. <see cref="EventKind"/> lists the members that each kind fills. It is large: pass it with <c>in</c>.
/// </summary>
internal struct EngineEvent
{
    private int price;
    private int otherPrice;
    private OrderView first;
    private OrderView second;

    public EventKind Kind { readonly get; set; }

    public Reason Reason { readonly get; set; }

    public EventTraits Traits { readonly get; set; }

    /// <summary>The kind of command that was rejected or applied.</summary>
    public CommandKind Command { readonly get; set; }

    public Side? Side { readonly get; set; }

    /// <summary>Rises by one with each event of the engine, from 1.</summary>
    public long Sequence { readonly get; set; }

    public long Ticks { readonly get; set; }

    public readonly DateTimeOffset At => new(Ticks, TimeSpan.Zero);

    public readonly TapePosition Position => new(At, Sequence);

    public Listing? Listing { readonly get; set; }

    /// <summary>Whom the event concerns. A trade has a <see cref="Buyer"/> and a <see cref="Seller"/> instead.</summary>
    public string? Participant
    {
        readonly get => field ?? (Kind == EventKind.Trade ? null : first.Terms?.Participant);
        set;
    }

    public string? Underlying
    {
        readonly get => Listing?.Underlying ?? field;
        set;
    }

    public string? Exchange { readonly get; set; }

    public object? Detail { readonly get; set; }

    public Price? Price
    {
        readonly get => Unpack(price);
        set => price = Pack(value);
    }

    public Price? PreviousPrice
    {
        readonly get => Unpack(otherPrice);
        set => otherPrice = Pack(value);
    }

    public Price? DisplayPrice
    {
        readonly get => PreviousPrice;
        set => PreviousPrice = value;
    }

    public long Quantity { readonly get; set; }

    public BidAsk Quote { readonly get; set; }

    /// <summary>A trade's number within its underlying and day, or the size of an imbalance.</summary>
    public long Number { readonly get; set; }

    /// <summary>The event's place among its underlying's bus messages, or zero if it is not one.</summary>
    public long MessageSequence { readonly get; set; }

    public OrderView Order
    {
        readonly get => first;
        set => first = value;
    }

    public readonly OrderView Buyer => first;

    public readonly OrderView Seller => second;

    /// <summary>The id of the cancel, replace or mass cancel that the event answers.</summary>
    public string? RequestId
    {
        readonly get => Kind == EventKind.Trade ? null : second.Id;
        set => second.Id = value;
    }

    public readonly string? PreviousId => Detail as string;

    public readonly string? RouteId => Detail as string;

    public readonly string Message => Detail as string ?? Reason.Message();

    public readonly long Imbalance => Number;

    public readonly TradeId TradeId => new(Listing!.Underlying, EasternTime.DateOf(At), Number);

    public readonly bool Has(EventTraits traits) => (Traits & traits) != 0;

    public readonly OrderView On(Side side) => side == Contracts.Side.Buy ? first : second;

    /// <summary>Where the engine writes an order in place: a trade's buyer or seller, or else the first.</summary>
    [UnscopedRef]
    public ref OrderView Slot(Side side = Contracts.Side.Buy) => ref side == Contracts.Side.Buy ? ref first : ref second;

    private static int Pack(Price? value) =>
        value.GetValueOrDefault().TenThousandths is var amount and < int.MaxValue ? (int)amount : 0;

    private static Price? Unpack(int value) => value == 0 ? null : new Price(value);
}
