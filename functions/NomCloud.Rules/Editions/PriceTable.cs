namespace NomCloud.Rules;

/// <summary>One of the rule's tables from a price to an amount. The first row that takes a price in applies.</summary>
public sealed class PriceTable(params PriceTable.Row[] rows)
{
    public Price Largest => rows.Max(row => row.Amount);

    public Price this[Price price]
    {
        get
        {
            var index = 0;
            while (price > rows[index].Highest)
            {
                index++;
            }

            return rows[index].Amount;
        }
    }

    public static Row Below(decimal price, decimal amount) =>
        new(Price.FromDollars(price) - new Price(1), Price.FromDollars(amount));

    public static Row UpTo(decimal price, decimal amount) => new(Price.FromDollars(price), Price.FromDollars(amount));

    public static Row Higher(decimal amount) => new(new Price(long.MaxValue), Price.FromDollars(amount));

    public readonly record struct Row(Price Highest, Price Amount);
}
