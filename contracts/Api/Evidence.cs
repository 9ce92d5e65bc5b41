using System.Text.Json.Serialization;
using static System.Text.Json.Serialization.JsonIgnoreCondition;

namespace NomCloud.Contracts.Api;

/// <summary>The market facts that a determination rests on. What played no part is absent.</summary>
public sealed record Evidence
{
    public static Evidence None { get; } = new();

    /// <summary>The trade's time, its order's receipt, or the point in time agreed in a market event.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public DateTimeOffset? JustPriorTo { get; init; }

    /// <summary>The NBBO of the valid quotes just prior.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public Nbbo? Nbbo { get; init; }

    /// <summary>The narrower NBBO that §6(b)(3) found, in the look-back or just after an opening.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public Nbbo? NarrowNbbo { get; init; }

    /// <summary>Exchanges whose quotes were left out under §6(b)(2).</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public IReadOnlyList<string>? SelfHelp { get; init; }

    /// <summary>Exchanges whose quotes were left out because the filer identified them as its own.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public IReadOnlyList<string>? OwnQuotesOn { get; init; }

    /// <summary>Where an Official's price came from, unless it was the Official's own.</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public PriceSource? PriceSource { get; init; }

    /// <summary>How far from the Theoretical Price an error begins, §6(c)(1) or §6(d)(1).</summary>
    [JsonIgnore(Condition = WhenWritingNull)]
    public Price? MinimumAmount { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public PrintNullification? PrintNullification { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public UnderlyingQuoteEvidence? UnderlyingQuote { get; init; }

    [JsonIgnore(Condition = WhenWritingNull)]
    public HaltPeriod? Halt { get; init; }

    /// <summary>
    /// An agreed price lies outside <see cref="Nbbo"/>, which the exchange's regulators should look at.
    /// </summary>
    [JsonIgnore(Condition = WhenWritingDefault)]
    public bool TradesThrough { get; init; }
}

/// <summary>The underlying's quote at the trade, and the widths sampled around it under §6(h).</summary>
public sealed record UnderlyingQuoteEvidence(
    DateTimeOffset At, Price? Bid, Price? Ask, IReadOnlyList<Price> SampleWidths);

/// <summary>The best bid and offer among the valid quotes. A side that nobody quotes is null.</summary>
/// <param name="At">When the latest of the quotes behind it was published.</param>
public readonly record struct Nbbo(DateTimeOffset At, Price? Bid, Price? Ask)
{
    [JsonIgnore]
    public bool IsCrossed => Bid > Ask;

    /// <summary>A missing bid counts as 0.00. With no offer the market is infinitely wide.</summary>
    public bool IsNarrowerThan(Price amount) => !IsCrossed && Ask - (Bid ?? Price.Zero) < amount;

    public override string ToString() => $"{Bid?.ToString() ?? "no bid"} x {Ask?.ToString() ?? "no offer"}";
}

/// <summary>A stretch of the tape, both ends included.</summary>
public readonly record struct TapeSpan(DateTimeOffset From, DateTimeOffset To);

/// <summary>
/// A time in which Commentary .03 nullifies every trade: from its start up to, not including, its end.
/// </summary>
/// <param name="Until">Null while the halt lasts.</param>
/// <param name="Series">Null covers the class.</param>
public sealed record HaltPeriod(
    HaltKind Kind, DateTimeOffset From, DateTimeOffset? Until, OptionSeries? Series = null);
