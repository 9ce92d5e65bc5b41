using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>
/// All of the engine's state. The rules are functions over it, each in the file named for its paragraph.
/// </summary>
internal sealed class Market
{
    public Market() => Registry = new Registry(Orders, Size);

    /// <summary>UTC ticks.</summary>
    public long Now { get; set; }

    /// <summary>The number of the last event.</summary>
    public long Sequence { get; set; }

    /// <summary>That of the last command. It only rises.</summary>
    public int RulesRevision { get; set; } = RulesRevisions.First;

    /// <summary>Every use marks a difference, which <see cref="FirstRevision"/> lists.</summary>
    public bool IsFirstRevision => RulesRevision == RulesRevisions.First;

    public StateSize Size { get; } = new();

    public OrderPool Orders { get; } = new();

    public QuoteSlots QuoteSlots { get; } = new();

    public OrderSizes OrderSizes { get; } = new();

    public Registry Registry { get; }

    public TradingDay Day { get; } = new();

    public Timers Timers { get; } = new();

    public AwayExchanges Exchanges { get; } = new();

    /// <summary>Orders that are at an away exchange, oldest first.</summary>
    public Routes Routes { get; } = new();

    /// <summary>For an order that has been routed and may be again: the exchanges already tried, as bits.</summary>
    public Dictionary<Order, ulong> ExchangesTried { get; } = [];

    /// <summary>The halts of the whole market that are in force. A class that is added joins them.</summary>
    public List<Halt> MarketHalts { get; } = [];

    /// <summary>The highest revision passed on for each corrected trade.</summary>
    public Dictionary<TradeId, int> Corrections { get; } = [];

    /// <summary>Told the underlying of each timer that fires, so that a test can stand in for a defect.</summary>
    public Action<string>? BeforeTimer { get; set; }

    /// <summary>A snapshot that is being written. It must be shown each series before that changes.</summary>
    public RunningSnapshot? Saving { get; set; }

    // What follows holds work within one command, and is empty between commands.
    public EventBuffer Events { get; set; } = new();

    public Scratch Scratch { get; } = new();

    /// <summary>Handles of the orders that changed since the last publication.</summary>
    public Worklist<int> Changed = new();

    public Worklist<Series> Stale = new();

    /// <summary>Unopened series whose conditions may have changed.</summary>
    public Queue<Series> Unopened { get; } = new();

    /// <summary>Series in which orders are still waiting behind a leader that has gone.</summary>
    public Queue<Series> Leaderless { get; } = new();

    /// <summary>Market Makers to purge once the incoming order has finished executing.</summary>
    public List<MarketMaker> Triggered { get; } = [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref EngineEvent Emit(EventKind kind)
    {
        ref var e = ref Events.Append();
        e.Kind = kind;
        e.Sequence = ++Sequence;
        e.Ticks = Now;
        return ref e;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref EngineEvent Emit(EventKind kind, Series series)
    {
        ref var e = ref Emit(kind);
        e.Listing = series.Listing;
        return ref e;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref EngineEvent Emit(EventKind kind, Order order)
    {
        ref var e = ref Emit(kind, order.Series);
        order.Describe(ref e.Slot());
        return ref e;
    }

    /// <summary>An event that is also a message to post-trade.</summary>
    public void EmitMessage(EventKind kind, OptionClass optionClass, object detail)
    {
        ref var e = ref Emit(kind);
        e.Underlying = optionClass.Underlying;
        e.MessageSequence = ++optionClass.MessageSequence;
        e.Detail = detail;
    }

    public ref EngineEvent Applied(Instruction instruction)
    {
        var command = EngineCommand.Of(instruction);
        ref var e = ref Emit(EventKind.Applied);
        e.Command = command.Kind;
        e.Participant = command.Participant;
        e.Detail = instruction;
        return ref e;
    }

    /// <summary>Notes that an order's size or price changed, or that it is gone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MarkChanged(Order order)
    {
        if (!order.Has(OrderState.Changed))
        {
            order.Set(OrderState.Changed);
            Changed.Add(order.Handle);
        }
    }

    /// <summary>Notes that a series' best bid and offer may have changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MarkStale(Series series)
    {
        if (!series.IsStale)
        {
            series.IsStale = true;
            Stale.Add(series);
        }
    }

    /// <summary>Has an unopened series' conditions looked at before the command ends.</summary>
    public void Reconsider(Series series)
    {
        if (!series.IsOpen && !series.IsQueued)
        {
            series.IsQueued = true;
            Unopened.Enqueue(series);
        }
    }
}
