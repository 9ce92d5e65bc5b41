using System.Text.Json.Serialization;

namespace NomCloud.Rules;

/// <summary>
/// Something that the exchange has received about a trade. What holds for the trade follows from its facts and their
/// times of receipt, whatever the order in which they were stored.
/// </summary>
/// <param name="Matter">The claim, appeal or other question that it belongs to, named by its first case.</param>
/// <param name="At">When it was received.</param>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
[JsonDerivedType(typeof(ClaimFiled), "claimFiled")]
[JsonDerivedType(typeof(Finding), "finding")]
[JsonDerivedType(typeof(HaltNews), "haltNews")]
[JsonDerivedType(typeof(AwayRuled), "awayRuled")]
[JsonDerivedType(typeof(AwayRefused), "awayRefused")]
[JsonDerivedType(typeof(AwayExecuted), "awayExecuted")]
[JsonDerivedType(typeof(AwayStanding), "awayStanding")]
[JsonDerivedType(typeof(AwayFollowed), "awayFollowed")]
[JsonDerivedType(typeof(AppealLodged), "appealLodged")]
[JsonDerivedType(typeof(PanelSeated), "panelSeated")]
[JsonDerivedType(typeof(CouncilDecided), "councilDecided")]
public abstract record Fact(string Matter, DateTimeOffset At)
{
    /// <summary>Of the facts of one type and matter, the highest revision replaces the others.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public long Revision { get; init; }

    /// <summary>
    /// It stands for a ruling of the first release, which had other bars and bounds. Today's do not reopen it.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool AsIssued { get; init; }
}

/// <summary>A party has filed, or an officer or a market event has taken the trade up.</summary>
/// <param name="Side">The filer's. Null where no one side filed.</param>
public sealed record ClaimFiled(string Matter, DateTimeOffset At, Side? Side) : Fact(Matter, At);

/// <summary>What the evidence makes of a claim, an agreement or a market event, taken by itself.</summary>
/// <param name="At">The receipt of the last thing that it rests on, such as the claim or an Official's price.</param>
/// <param name="Determination">Provisional while there is something to wait for.</param>
public sealed record Finding(string Matter, DateTimeOffset At, Determination Determination) : Fact(Matter, At)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public WaitingFor? WaitingFor { get; init; }

    /// <summary>The last instant of the wait.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? Until { get; init; }

    /// <summary>The Official who priced or confirmed it. Null if it needed none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Author { get; init; }

    /// <summary>It was heard under the 200-transaction rule, §6(c)(4)(C).</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool AmongTwoHundred { get; init; }

    /// <summary>A price is wanted for both sides, and not only for the one that the determination names.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool EitherSide { get; init; }

    /// <summary>A §6(g) claim that was dismissed because no market had yet nullified its prints.</summary>
    [JsonIgnore]
    public bool LacksNotice =>
        WaitingFor is null && Determination is { Kind: ReviewKind.ErroneousPrint, Deadline: null };
}

/// <summary>The latest word on whether the trade lies in a halt, §6(f). A trade has one such matter.</summary>
/// <param name="CaseId">The case that brought the news.</param>
public sealed record HaltNews(string CaseId, DateTimeOffset At, Determination Determination) : Fact(OfHalts, At)
{
    internal const string OfHalts = "halt";
}

/// <summary>The executing exchange's ruling on a linkage trade, §6(j). See <see cref="RevisionOf"/>.</summary>
public sealed record AwayRuled(string Matter, DateTimeOffset At, Determination Determination, string Author)
    : Fact(Matter, At)
{
    private const int RevisionsPerNumber = 1000;

    /// <summary>The last instant to appeal it there. Null if it cannot be appealed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? AppealBy { get; init; }

    /// <summary>Its exchange says when a trade is final, so time alone does not make it so.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool AwaitsFinality { get; init; }

    internal long Number => Revision / RevisionsPerNumber;

    /// <summary>
    /// What an Official records comes after the last ruling that the exchange sent, and gives way to its next.
    /// </summary>
    /// <param name="number">The exchange's number for the ruling, or for the last one before a recorded one.</param>
    /// <param name="recorded">Counts the trade's recorded rulings from 1.</param>
    public static long RevisionOf(int number, int recorded = 0) => ((long)number * RevisionsPerNumber) + recorded;
}

/// <summary>When a linkage trade was executed, which is before its fill was reported here.</summary>
public sealed record AwayExecuted(DateTimeOffset At) : Fact("away", At);

/// <summary>The executing exchange's latest word on where a linkage trade stands. It decides no price.</summary>
/// <param name="Number">That of its latest ruling then.</param>
/// <param name="Price">The price that held there. Null if the trade was nullified.</param>
public sealed record AwayStanding(DateTimeOffset At, AwayState State, int Number, Price? Price) : Fact("away", At)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? AppealBy { get; init; }

    /// <summary>The Official who had it by other means, and their note.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Recorded { get; init; }
}

/// <summary>A case was opened to wait for the executing exchange, because none that would was still open.</summary>
/// <param name="Ruled">The revision of that exchange's ruling that was then still to become final, or 0.</param>
public sealed record AwayFollowed(string CaseId, DateTimeOffset At, long Ruled) : Fact("away", At);

/// <summary>The executing exchange will not hear a filing or an appeal that was passed on to it.</summary>
public sealed record AwayRefused(string Matter, DateTimeOffset At, string Exchange, string Cause) : Fact(Matter, At);

/// <summary>An appeal that was received in time, §6(k).</summary>
/// <param name="Against">The <see cref="Ruling.Basis"/> of the ruling appealed.</param>
public sealed record AppealLodged(string Matter, DateTimeOffset At, Side Side, string Against) : Fact(Matter, At);

/// <summary>§6(k)(1).</summary>
public sealed record PanelSeated(string Matter, DateTimeOffset At) : Fact(Matter, At);

/// <summary>§6(k)(2).</summary>
public sealed record CouncilDecided(
    string Matter, DateTimeOffset At, AppealDecision Decision, Determination Determination) : Fact(Matter, At);
