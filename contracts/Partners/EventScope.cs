using System.Text.Json.Serialization;

namespace NomCloud.Contracts;

/// <summary>The period and the classes of a market event. The period lies within one Eastern day.</summary>
/// <param name="From">The review period's first instant.</param>
/// <param name="To">Its last.</param>
public record EventScope(DateTimeOffset From, DateTimeOffset To)
{
    public const int MostUnderlyings = 10_000;

    /// <summary>The classes affected. None means every class.</summary>
    public IReadOnlyList<string> Underlyings { get; init; } = [];

    [JsonIgnore]
    public DateOnly Day => EasternTime.DateOf(From);

    public bool Covers(Trade trade) => From <= trade.At && trade.At <= To
        && (Underlyings.Count == 0 || Underlyings.Contains(trade.TradeId.Underlying));

    /// <summary>The least scope that holds both. The order of joining makes no difference.</summary>
    public EventScope Joined(EventScope other)
    {
        List<string> both = [.. Underlyings.Union(other.Underlyings).Order(StringComparer.Ordinal)];
        var everyClass = Underlyings.Count == 0 || other.Underlyings.Count == 0 || both.Count > MostUnderlyings;
        return new(From < other.From ? From : other.From, To > other.To ? To : other.To)
        {
            Underlyings = everyClass ? [] : both,
        };
    }

    /// <summary>Whether they share both an instant and a class.</summary>
    public bool Overlaps(EventScope other) => From <= other.To && other.From <= To
        && (Underlyings.Count == 0 || other.Underlyings.Count == 0 || Underlyings.Intersect(other.Underlyings).Any());

    public bool Holds(EventScope other) => From <= other.From && other.To <= To
        && (Underlyings.Count == 0 || (other.Underlyings.Count > 0 && !other.Underlyings.Except(Underlyings).Any()));

    /// <summary>What makes it unusable, or null.</summary>
    public string? Validate() => Fault();

    internal virtual string? Fault() =>
        To < From ? "The period ends before it begins."
        : EasternTime.DateOf(To) != Day ? "The period must lie within one day, Eastern time."
        : FaultIn(Underlyings);

    private protected static string? FaultIn(IReadOnlyList<string> underlyings) =>
        underlyings.Count > MostUnderlyings ? $"Name up to {MostUnderlyings:N0} underlyings, or none for every class."
        : !underlyings.All(symbol => UnderlyingSymbol.IsValid(symbol)) ? $"An underlying is {UnderlyingSymbol.Form}."
        : null;
}
