namespace NomCloud.Rules;

/// <summary>The preamble of Section 6: the parties may nullify or adjust a trade on terms they all agree.</summary>
internal static class MutualAgreement
{
    /// <summary>Whether a price lies outside the valid NBBO. A crossed market protects no price.</summary>
    public static bool TradesThrough(Price price, Nbbo? nbbo) =>
        nbbo is { IsCrossed: false } market && (price < market.Bid || price > market.Ask);

    public static Determination Hear(Hearing hearing, Price? price, DateTimeOffset conveyedAt, ValidQuotes quotes)
    {
        var trade = hearing.Trade;
        var cutoff = hearing.Deadline!.Value;
        var timing = $"The parties' agreement reached the exchange at {trade.When(conveyedAt, cutoff)}";
        if (conveyedAt >= cutoff)
        {
            hearing.Note("§6", $"{timing}, which is not before {trade.When(cutoff)}.");
            return hearing.Untimely();
        }

        hearing.Note("§6", $"{timing}, before {trade.When(cutoff)}.");
        if (price is not { } agreed)
        {
            hearing.Note("§6", "The trade is nullified, as they agreed.");
            return hearing.Nullified();
        }

        var nbbo = quotes.JustPrior;
        hearing.Evidence = new Evidence
        {
            JustPriorTo = quotes.JustPriorTo.At,
            Nbbo = nbbo,
            TradesThrough = TradesThrough(agreed, nbbo),
        };
        hearing.Note("§6", $"The trade is adjusted to {agreed}, as they agreed.");
        if (hearing.Evidence.TradesThrough)
        {
            hearing.Note("§6",
                $"That price would have traded through the market of {nbbo}, and is flagged for review.");
        }

        return hearing.Adjusted(agreed);
    }
}
