namespace NomCloud.Contracts;

/// <summary>
/// A trading halt, from its start up to but not including its end. Two reports that differ only in
/// <see cref="Until"/> are the same halt.
/// </summary>
public sealed record Halt
{
    public required HaltKind Kind { get; init; }

    /// <summary>May be well before the news of it.</summary>
    public required DateTimeOffset From { get; init; }

    public DateTimeOffset? Until { get; init; }

    /// <summary>The one series that an option halt covers. Null covers the class.</summary>
    public OptionSeries? Series { get; init; }

    /// <summary>The halted security, when it is a component of the underlying index.</summary>
    public string? Component { get; init; }

    /// <summary>The component's share of the index value, from 0 to 100.</summary>
    public decimal? WeightPercent { get; init; }
}

/// <summary>The three kinds of §6 Commentary .03, in its order.</summary>
public enum HaltKind : byte
{
    Option,
    PrimaryMarket,
    IndexComponent,
}
