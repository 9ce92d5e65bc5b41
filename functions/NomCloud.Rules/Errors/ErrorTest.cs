namespace NomCloud.Rules;

/// <summary>§6(c)(1) and §6(d)(1): whether a price missed its Theoretical Price by the Minimum Amount.</summary>
internal static class ErrorTest
{
    /// <summary>
    /// How much too high a buy was, or how much too low a sell, §6(a)(2). Negative if in that side's favor.
    /// </summary>
    public static Price Miss(Trade trade, Side side, Price theoretical) =>
        side == Side.Buy ? trade.Price - theoretical : theoretical - trade.Price;

    public static bool IsObvious(Hearing hearing, Price theoretical) =>
        Apply(hearing, theoretical, hearing.Edition.ObviousError[theoretical], "§6(c)(1)", "an Obvious Error");

    public static bool IsCatastrophic(Hearing hearing, Price theoretical) =>
        Apply(hearing, theoretical, hearing.Edition.CatastrophicError[theoretical], "§6(d)(1)", "a Catastrophic Error");

    private static bool Apply(Hearing hearing, Price theoretical, Price minimum, string paragraph, string error)
    {
        var price = hearing.Trade.Price;
        var miss = Miss(hearing.Trade, hearing.Side, theoretical);
        var (party, direction) = hearing.Side == Side.Buy ? ("buyer paid", "above") : ("seller received", "below");
        hearing.Evidence = hearing.Evidence with { MinimumAmount = minimum };
        hearing.Note(paragraph, miss switch
        {
            _ when miss >= minimum =>
                $"The {party} {price}, {miss} {direction} the Theoretical Price; {minimum} or more is {error}.",
            _ when miss > Price.Zero =>
                $"The {party} {price}, {miss} {direction} the Theoretical Price; "
                    + $"{error} takes {minimum}, so the trade stands.",
            _ => $"The {party} {price}, which is not {direction} the Theoretical Price, so the trade stands.",
        });
        return hearing.Erroneous = miss >= minimum;
    }
}
