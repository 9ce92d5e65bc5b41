namespace NomCloud.Rules;

/// <summary>One party's request that one trade be reviewed.</summary>
/// <param name="Side">
/// The filer's side. A buyer can claim only an erroneous buy, a seller only an erroneous sell.
/// </param>
/// <param name="ReceivedAt">When the exchange received the filing, however much later it is processed.</param>
/// <param name="Kind">Null is an Obvious Error while that window is open, and a Catastrophic Error afterwards.</param>
public sealed record Claim(Side Side, DateTimeOffset ReceivedAt, ReviewKind? Kind = null)
{
    public LinkageFiling Linkage { get; init; }

    public static bool MayName(ReviewKind kind) =>
        kind is ReviewKind.Obvious or ReviewKind.Catastrophic or ReviewKind.ErroneousPrint or ReviewKind.ErroneousQuote;
}

/// <summary>Whether a routing exchange or its broker is the filer, §6(c)(2)(C).</summary>
public enum LinkageFiling : byte
{
    None,
    WithTimelyOriginal,
    WithoutTimelyOriginal,
}
