using NomCloud.Rules;

namespace NomCloud.Platform.Tests.Audits;

/// <summary>The part of a ruling that moves money.</summary>
internal sealed record Verdict(RulingOutcome Outcome, Price? TheoreticalPrice = null, Price? AdjustedPrice = null)
{
    public static Verdict Of(Determination heard) =>
        new(Enum.Parse<RulingOutcome>($"{heard.Outcome}"), heard.TheoreticalPrice, heard.AdjustedPrice);

    public static Verdict Of(Ruling ruling) => Of(ruling.Determination) with { Outcome = ruling.Outcome };
}
