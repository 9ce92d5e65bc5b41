namespace NomCloud.Rules;

/// <summary>Which edition applies to which trades: one from a trade date on, and the first edition before it.</summary>
public sealed record EditionSchedule(RuleEdition Edition, DateOnly From)
{
    public static EditionSchedule Always(RuleEdition edition) => new(edition, DateOnly.MinValue);

    public RuleEdition On(DateOnly tradeDate) => tradeDate >= From ? Edition : RuleEdition.All[0];

    public RuleEdition For(Trade trade) => On(trade.TradeId.Date);

    /// <summary>A trade that has been heard keeps the edition that it was heard under, whatever is set later.</summary>
    public EditionSchedule KeptFor(TradeRecord record) =>
        (record.Rulings is [var first, ..] ? first.Determination : record.Facts.OfType<Finding>().FirstOrDefault()
            ?.Determination) is { Edition: var name } && name != For(record.Trade).Name
            ? Always(RuleEdition.Named(name))
            : this;
}
