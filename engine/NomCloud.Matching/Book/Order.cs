using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>
/// An order, or one side of a quote. Instances belong to an <see cref="OrderPool"/> and are used again.
/// </summary>
internal sealed class Order(int handle)
{
    /// <summary>How much memory one takes.</summary>
    public const int Bytes = 128;

    private int nextInBucket;
    private int threshold;
    private int shown;
    private int display;
    private int price;
    private int limit;

    /// <summary>Its place in the pool.</summary>
    public int Handle { get; } = handle;

    public int Level { get; set; }

    public ref int NextInBucket => ref nextInBucket;

    /// <summary>Contracts still open.</summary>
    public int Leaves { get; set; }

    public int Executed { get; set; }

    /// <summary>Where <see cref="OrderSizes"/> counts it.</summary>
    public int SizeSlot { get; set; }

    public Side Side { get; set; }

    public OrderState State { get; set; }

    /// <summary>Acceptable Trade Range instances so far, the present one included.</summary>
    public byte AtrInstances { get; set; }

    /// <summary>
    /// The price at which it rests and trades, which the away market or the ATR may hold short of its limit.
    /// </summary>
    public Price Price
    {
        get => new(price);
        set => price = (int)value.TenThousandths;
    }

    public Price Display
    {
        get => new(display);
        set => display = (int)value.TenThousandths;
    }

    public Price Limit
    {
        get => new(limit);
        set => limit = (int)value.TenThousandths;
    }

    /// <summary>The price that the tape was last told of.</summary>
    public Price Shown
    {
        get => new(shown);
        set => shown = (int)value.TenThousandths;
    }

    /// <summary>Its own Threshold Price. One that has not been marketable has none, which is a market limit.</summary>
    public Price Threshold
    {
        get => new(threshold);
        set => threshold = (int)value.TenThousandths;
    }

    /// <summary>The participant's own id. A quote has none.</summary>
    public string? Id { get; set; }

    /// <summary>The id, hashed.</summary>
    public ulong Fingerprint { get; set; }

    public OrderTerms Terms { get; set; } = null!;

    public Participant Owner { get; set; } = null!;

    public Series Series { get; set; } = null!;

    public long Number { get; set; }

    public long ReceivedSequence { get; set; }

    public long ReceivedTicks { get; set; }

    public long ExecutedValue { get; set; }

    public bool IsLive => Has(OrderState.Live);

    public bool IsResting => Has(OrderState.Resting);

    public bool IsQuote => Id is null;

    public bool IsMarket => Limit == Side.MarketLimit();

    public bool Has(OrderState state) => (State & state) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(OrderState state) => State |= state;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Unset(OrderState state) => State &= ~state;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Describe(ref OrderView view)
    {
        view.Firm = null;
        view.Terms = Terms;
        view.Id = Id;
        view.Number = Number;
        view.ReceivedTicks = ReceivedTicks;
        view.ReceivedSequence = ReceivedSequence;
        view.ExecutedValue = ExecutedValue;
        view.Quantity = Leaves + Executed;
        view.Executed = Executed;
        view.Leaves = Leaves;
        view.Limit = Limit;
    }
}

[Flags]
internal enum OrderState : ushort
{
    None = 0,
    Live = 1,
    Resting = 2,

    /// <summary>Has capacity Market Maker, so anti-internalization applies.</summary>
    MarketMaker = 4,

    /// <summary>A Market Maker's interest over SQF or OTTO: it forms the Valid Width NBBO, and can be purged.</summary>
    Designated = 8,

    /// <summary>Rests at the away price, and is handled again when that moves off.</summary>
    HeldAtAway = 16,

    /// <summary>Held at the opening price, which under the first revision is its next ATR reference.</summary>
    Residual = 32,

    /// <summary>In a Posting Period of its own.</summary>
    Posted = 64,

    MayRoute = 128,
    Routed = 256,

    /// <summary>Changed since the last publication.</summary>
    Changed = 512,

    /// <summary>Waits behind an order that is in a Posting Period.</summary>
    Waiting = 1024,
}
