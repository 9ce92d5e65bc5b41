namespace NomCloud.Rules;

/// <summary>The three "Adjust or Bust" paragraphs, each subject to Commentary .02.</summary>
internal static class Remedy
{
    /// <summary>
    /// §6(c)(4)(B) and (C): whether a Customer is a party, and the 200-transaction rule leaves it so.
    /// </summary>
    public static bool ProtectsCustomer(Trade trade, bool amongTwoHundred) => amongTwoHundred
        ? IsCustomer(trade.Buyer) && IsCustomer(trade.Seller)
        : IsCustomer(trade.Buyer) || IsCustomer(trade.Seller);

    /// <summary>Whether an Obvious Error is nullified at any Theoretical Price.</summary>
    public static bool Nullifies(Hearing hearing, bool amongTwoHundred) =>
        !hearing.Edition.AdjustsCustomers && ProtectsCustomer(hearing.Trade, amongTwoHundred);

    /// <summary>§6(c)(4). A nullification needs no Theoretical Price, which matters under §6(g) and §6(h).</summary>
    public static Determination ForObviousError(Hearing hearing, bool amongTwoHundred)
    {
        var trade = hearing.Trade;
        if (Nullifies(hearing, amongTwoHundred))
        {
            hearing.Note("§6(c)(4)(B)", "At least one party is a Customer, so the trade is nullified.");
            return hearing.Nullified();
        }

        var limitsCount = ProtectsCustomer(trade, amongTwoHundred);
        if (limitsCount)
        {
            hearing.Note("§6(c)(4)(B)", "At least one party is a Customer. This edition adjusts the price even so, "
                + "unless that would go through a Customer's limit.");
        }
        else if (IsCustomer(trade.Buyer) || IsCustomer(trade.Seller))
        {
            hearing.Note("§6(c)(4)(C)", $"The filer has {TwoHundredTransactions.Count} or more Customer transactions "
                + $"under review from orders sent within {TwoHundredTransactions.Span.TotalMinutes} minutes, and "
                + "one party is not a Customer, so the non-Customer adjustment applies.");
        }

        if (hearing.TheoreticalPrice is not { } theoretical)
        {
            return hearing.NeedsTheoreticalPrice();
        }

        var amount = SizedAdjustment(hearing, theoretical);
        return Adjust(hearing, theoretical, amount, "§6(c)(4)(A)", limitsCount ? "§6(c)(4)(B)" : null);
    }

    /// <summary>§6(d)(3). The Size Adjustment Modifier has no part in it.</summary>
    public static Determination ForCatastrophicError(Hearing hearing, Price theoretical) =>
        Adjust(hearing, theoretical, hearing.Edition.CatastrophicError[theoretical], "§6(d)(3)", "§6(d)(3)");

    /// <summary>§6(e)(3). Customers are adjusted too.</summary>
    public static Determination InMarketEvent(Hearing hearing, Price theoretical) =>
        Adjust(hearing, theoretical, SizedAdjustment(hearing, theoretical), "§6(e)(3)(A)", "§6(e)(3)(B)");

    private static Price SizedAdjustment(Hearing hearing, Price theoretical)
    {
        var amount = hearing.Edition.ObviousAdjustment[theoretical];
        var modifier = hearing.Edition.SizeAdjustmentModifier(hearing.Trade.Quantity);
        if (modifier != 1)
        {
            hearing.Note("§6(a)(4)", $"For {Wording.Number(hearing.Trade.Quantity)} contracts "
                + $"the adjustment of {amount} is multiplied by {Wording.Number(modifier)}.");
        }

        return Price.FromDollars(amount.Dollars * modifier);
    }

    private static Determination Adjust(
        Hearing hearing, Price theoretical, Price amount, string paragraph, string? limitParagraph)
    {
        var (price, sum) = hearing.Side == Side.Buy
            ? (theoretical + amount, $"the Theoretical Price plus {amount}")
            : (theoretical - amount, $"the Theoretical Price minus {amount}");
        if (ErrorTest.Miss(hearing.Trade, hearing.Side, price) <= Price.Zero)
        {
            hearing.Note("§6 Commentary .02", $"An adjustment to {sum} would be no better for the "
                + $"{(hearing.Side == Side.Buy ? "buyer" : "seller")} than {hearing.Trade.Price}, "
                + "so the trade stands.");
            return hearing.Stands();
        }

        if (limitParagraph is not null && PassesCustomerLimit(hearing.Trade, price))
        {
            hearing.Note(limitParagraph, $"An adjustment to {price}, {sum}, would go through a Customer's limit price, "
                + "so the trade is nullified.");
            return hearing.Nullified();
        }

        hearing.Note(paragraph, $"The trade is adjusted to {price}, {sum}.");
        return hearing.Adjusted(price);
    }

    private static bool PassesCustomerLimit(Trade trade, Price price) =>
        (IsCustomer(trade.Buyer) && price > trade.Buyer.Limit)
            || (IsCustomer(trade.Seller) && price < trade.Seller.Limit);

    private static bool IsCustomer(Party party) => party.Capacity == Capacity.Customer;
}
