namespace NomCloud.Rules;

internal static class Determinations
{
    /// <summary>A party's claim or an officer's own motion.</summary>
    public static bool IsClaim(this ReviewKind kind) => Claim.MayName(kind) || kind == ReviewKind.OwnMotion;

    /// <summary>A hearing under §6(c) or §6(d), which turns on the distance from the Theoretical Price.</summary>
    public static bool IsPricedError(this ReviewKind kind) =>
        kind is ReviewKind.Obvious or ReviewKind.Catastrophic or ReviewKind.OwnMotion;

    public static bool GivesRelief(this Determination heard) => heard.Outcome is Outcome.Adjusted or Outcome.Nullified;

    /// <summary>The same matter with another outcome, for these reasons alone.</summary>
    public static Determination Restated(this Determination heard, Outcome outcome, params Reason[] reasons) => new()
    {
        Kind = heard.Kind,
        Side = heard.Side,
        Deadline = heard.Deadline,
        Edition = heard.Edition,
        Outcome = outcome,
        OnTheMerits = outcome != Outcome.Untimely,
        Reasons = reasons,
        Evidence = Evidence.None,
    };

    /// <summary>The same matter left unheard.</summary>
    public static Determination NotHeard(this Determination heard, params Reason[] reasons) =>
        heard.Restated(Outcome.Stands, reasons) with { OnTheMerits = false };
}
