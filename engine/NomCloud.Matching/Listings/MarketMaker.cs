namespace NomCloud.Matching;

/// <summary>One Market Maker in one class: its quotes, and its thresholds under §18(c)(2).</summary>
internal sealed class MarketMaker(Participant participant, OptionClass optionClass)
{
    // Handles by series and side. A bulk quote walks the class in order, and so walks this in order.
    private int[] quotes = [];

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

    public static int KeyOf(Series series, Side side) => (2 * series.Ordinal) + (int)side;

    /// <summary>The handle of one side of its quote, or zero.</summary>
    public ref int Quote(Series series, Side side)
    {
        var key = KeyOf(series, side);
        if (key >= quotes.Length)
        {
            Array.Resize(ref quotes, 2 * optionClass.Series.Capacity);
        }

        return ref quotes[key];
    }

    public void CopyQuotes(OrderPool pool, List<Order> orders)
    {
        foreach (var handle in quotes)
        {
            if (handle != 0)
            {
                orders.Add(pool[handle]);
            }
        }
    }
}
