using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>One Market Maker in one class: its quotes, and its thresholds under §18(c)(2).</summary>
internal sealed class MarketMaker(Participant participant, OptionClass optionClass)
{
    public const int Bytes = 64;

    /// <summary>Its <see cref="Executions"/> are allocated with it, and lie within this many bytes.</summary>
    public const int BytesWithExecutions = 192;

    // By series and side. An order stays in its slot between quotes, so neighbouring series stay neighbours in memory.
    private Order?[] quotes = [];
    private int[] sizeSlots = [];

    public Participant Participant => participant;

    public OptionClass Class => optionClass;

    /// <summary>Null until it gives its own.</summary>
    public SetRisk? Thresholds { get; set; }

    public ExecutionWindow Executions { get; } = new();

    /// <summary>The threshold reached by the order that is still executing, if any.</summary>
    public Reason Reached { get; set; }

    /// <summary>The threshold that purged it, until it sends a re-entry indicator.</summary>
    public Reason PurgedFor { get; set; }

    public bool IsLockedOut => PurgedFor != Reason.None || participant.AwaitsStaff;

    public bool HasSizeSlots => sizeSlots.Length > 0;

    public static int KeyOf(Series series, Side side) => (2 * series.Ordinal) + (int)side;

    /// <summary>One side of its quote, or null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Order? Quote(Series series, Side side) => Slot(series, side) is { IsLive: true } order ? order : null;

    /// <summary>The order that serves one side of its quote, live or not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Order? Slot(Series series, Side side)
    {
        var key = KeyOf(series, side);
        if (key >= quotes.Length)
        {
            Grow(ref quotes, series);
        }

        return ref quotes[key];
    }

    /// <summary>Where <see cref="OrderSizes"/> counts its orders on one side of a series, or zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref int SizeSlot(Series series, Side side)
    {
        var key = KeyOf(series, side);
        if (key >= sizeSlots.Length)
        {
            Grow(ref sizeSlots, series);
        }

        return ref sizeSlots[key];
    }

    public void ForgetSeriesNumbers()
    {
        Executions.Reset();
        Array.Clear(sizeSlots);
    }

    public int CountSlots()
    {
        var count = 0;
        foreach (var order in quotes)
        {
            count += order is null ? 0 : 1;
        }

        return count;
    }

    public void ReturnIdleSlots(OrderPool pool)
    {
        foreach (ref var order in quotes.AsSpan())
        {
            if (order?.Has(OrderState.Live | OrderState.Changed) == false)
            {
                pool.Return(order);
                order = null;
            }
        }
    }

    public int CountQuoteSides()
    {
        var count = 0;
        foreach (var order in quotes)
        {
            count += order is { IsLive: true } ? 1 : 0;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PreloadSlots(Series series, HintBurst hints) => hints.Elements(quotes, KeyOf(series, Side.Buy));

    /// <summary>The orders that serve its quote, live or not. Unlike <see cref="Slot"/>, it changes nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Order? Bid, Order? Ask) KnownSlots(Series series) =>
        KeyOf(series, Side.Buy) is var key && key < quotes.Length ? (quotes[key], quotes[key + 1]) : default;

    public void PreloadThresholds(Series series, HintBurst hints)
    {
        PreloadSlots(series, hints);
        hints.Instance(Thresholds, bytes: 64);
        Executions.Preload(hints);
    }

    public void CopyQuotes(List<Order> orders)
    {
        foreach (var order in quotes)
        {
            if (order is { IsLive: true })
            {
                orders.Add(order);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow<T>(ref T[] byKey, Series series) =>
        Array.Resize(ref byKey, 2 * Math.Max(optionClass.Series.Capacity, series.Ordinal + 1));
}
