using NomCloud.Contracts;

namespace NomCloud.Cli.Review;

/// <summary>A series on one Eastern day.</summary>
internal readonly record struct SeriesDay(OptionSeries Series, DateOnly Day)
{
    public ExpirationDay Expiration => new(Series.Root, Series.Expiration, Day);

    public static SeriesDay Of(Trade trade) => new(trade.Series, trade.TradeId.Date);

    // Every quote is looked up by this, and a string's own hash would take longer than the rest of the lookup.
    public override int GetHashCode()
    {
        var hash = (Series.Strike.TenThousandths * 2) + (long)Series.Right;
        hash = (((hash * 65_599) + Series.Expiration.DayNumber) * 65_599) + Day.DayNumber;
        foreach (var character in Series.Root)
        {
            hash = (hash * 65_599) + character;
        }

        return hash.GetHashCode();
    }
}

/// <summary>The series of one root and expiration, on one Eastern day.</summary>
internal readonly record struct ExpirationDay(string Root, DateOnly Expiration, DateOnly Day);
