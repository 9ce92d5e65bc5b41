namespace NomCloud.Matching;

/// <summary>An order, or one side of a quote, as it stood just after an event.</summary>
public struct OrderView
{
    private int limit;

    /// <summary>Null only where the event has no order, as in the rejection of a cancel for an unknown id.</summary>
    public OrderTerms? Terms { readonly get; internal set; }

    /// <summary>The participant's own id. A quote has none.</summary>
    public string? Id { readonly get; internal set; }

    /// <summary>In a trade, the firm under which the participant was then registered.</summary>
    public string? Firm { readonly get; internal set; }

    /// <summary>The exchange's id: the sequence of the event that accepted the order. A replace keeps it.</summary>
    public long Number { readonly get; internal set; }

    public long ReceivedTicks { readonly get; internal set; }

    public long ReceivedSequence { readonly get; internal set; }

    /// <summary>The sum of price times contracts over its executions, in 1/10,000 of a dollar.</summary>
    public long ExecutedValue { readonly get; internal set; }

    /// <summary>The total ordered.</summary>
    public int Quantity { readonly get; internal set; }

    public int Executed { readonly get; internal set; }

    /// <summary>What is still open: zero once the order is filled, cancelled or rejected.</summary>
    public int Leaves { readonly get; internal set; }

    /// <summary>Null for a market order.</summary>
    public Price? Limit
    {
        readonly get => limit is 0 or int.MaxValue ? null : new Price(limit);
        internal set => limit = (int)value.GetValueOrDefault().TenThousandths;
    }

    public readonly string? Participant => Terms?.Participant;

    public readonly TapePosition Received => new(new DateTimeOffset(ReceivedTicks, TimeSpan.Zero), ReceivedSequence);

    public readonly decimal AveragePrice => Executed == 0 ? 0 : (decimal)ExecutedValue / Executed / Price.PerDollar;
}
