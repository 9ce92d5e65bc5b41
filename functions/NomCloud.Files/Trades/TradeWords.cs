namespace NomCloud.Files;

/// <summary>The words that files have for a side, a capacity and a kind of error.</summary>
public static class TradeWords
{
    internal static readonly Keywords<Capacity> Capacities = new(
        (Capacity.Customer, "customer cust c publicCustomer priorityCustomer"),
        (Capacity.Professional, "professional pro p professionalCustomer proCustomer"),
        (Capacity.BrokerDealer, "brokerDealer bd b firm f o j nonCustomer principal proprietary"),
        (Capacity.MarketMaker, "marketMaker mm m"));

    internal static readonly Keywords<Side> Filers =
        new((Side.Buy, "buyer buy b bought"), (Side.Sell, "seller sell s sold"));

    internal static readonly Keywords<bool> IsCatastrophic =
        new((false, "obvious obviousError"), (true, "catastrophic catastrophicError"));

    // The digits are FIX's.
    private static readonly Keywords<Side> Sides = new(
        (Side.Buy, "buy b bot bought buyer bto btc buyToOpen buyToClose buyOpen buyClose buyToCover boughtToOpen "
            + "boughtToClose boughtToCover 1"),
        (Side.Sell, "sell s sld sold seller sto stc sellToOpen sellToClose sellOpen sellClose sellShort short ss "
            + "soldToOpen soldToClose soldShort 2 5 6"));

    /// <summary>Null if the word is not a capacity.</summary>
    public static Capacity? CapacityNamed(string word) => Capacities.Find(word);

    internal static Side? OwnSide(Cell cell) =>
        Lenient(cell, Sides, "is neither a purchase nor a sale, so such rows do not show which side is yours");

    internal static Capacity? OwnCapacity(Cell cell) =>
        Lenient(cell, Capacities, "does not tell a Customer from others, so it is not used; give --capacity");

    // Such headers have other uses, and a file can be reviewed without them.
    private static T? Lenient<T>(Cell cell, Keywords<T> words, string warning)
        where T : struct
    {
        var value = words.Find(cell.Span);
        if (value is null && !cell.IsEmpty)
        {
            cell.Table.Log.Warn(cell, warning);
        }

        return value;
    }
}
