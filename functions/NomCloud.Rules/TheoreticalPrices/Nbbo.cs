using System.Text.Json.Serialization;

namespace NomCloud.Rules;

/// <summary>The best bid and offer among the valid quotes. A side that nobody quotes is null.</summary>
/// <param name="At">When the latest of the quotes behind it was published.</param>
internal readonly record struct Nbbo(DateTimeOffset At, Price? Bid, Price? Ask)
{
    [JsonIgnore]
    public bool IsCrossed => Bid > Ask;

    /// <summary>A missing bid counts as 0.00. With no offer the market is infinitely wide.</summary>
    public bool IsNarrowerThan(Price amount) => !IsCrossed && Ask - (Bid ?? Price.Zero) < amount;

    public override string ToString() => Wording.Quote(Bid, Ask);
}

/// <summary>A stretch of the tape, both ends included.</summary>
internal readonly record struct TapeSpan(DateTimeOffset From, DateTimeOffset To);
