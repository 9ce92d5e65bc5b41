namespace NomCloud.Files;

/// <summary>One fill of a trades file: the trade, and what else its row says.</summary>
public sealed record TradeRow(string Id, Trade Trade)
{
    public StatedFiling Filing { get; init; } = StatedFiling.None;

    /// <summary>The side of the file's owner, in a file that shows one side of each fill.</summary>
    public Side? OwnSide { get; init; }

    /// <summary>The row's own NBBO just prior.</summary>
    public RowQuote? Nbbo { get; init; }

    /// <summary>One unit of the last place of the trade's time. The true time may be up to that much later.</summary>
    public TimeSpan Precision { get; init; }

    public bool LacksBuyerCapacity { get; init; }

    public bool LacksSellerCapacity { get; init; }

    public bool IsComplexLeg { get; init; }

    /// <summary>Its time is that of the report, and the trade took place earlier.</summary>
    public bool IsReportedLate { get; init; }

    /// <summary>The price is a broker's average, and no price at which an option trades.</summary>
    public bool IsAveragePrice { get; init; }

    /// <summary>Another row of the file cancels or busts it.</summary>
    public bool IsCancelled { get; init; }

    /// <summary>Another row of the file corrects it. The trade is still as first reported.</summary>
    public bool IsCorrected { get; init; }

    public DateTimeOffset OrderTime => Trade.Buyer.Received.At;

    internal string? OrderId { get; init; }

    internal bool StatesOrderTime { get; init; }

    internal Capacity? OwnCapacity { get; init; }

    /// <summary>The owner's capacity goes to the owner's side, unless the row gives that side's outright.</summary>
    internal TradeRow OwnedBy(Side side) => (side, OwnCapacity) switch
    {
        (Side.Buy, { } capacity) when LacksBuyerCapacity => this with
        {
            OwnSide = side,
            LacksBuyerCapacity = false,
            Trade = Trade with { Buyer = Trade.Buyer with { Capacity = capacity } },
        },
        (Side.Sell, { } capacity) when LacksSellerCapacity => this with
        {
            OwnSide = side,
            LacksSellerCapacity = false,
            Trade = Trade with { Seller = Trade.Seller with { Capacity = capacity } },
        },
        _ => this with { OwnSide = side },
    };
}

/// <summary>What a row says about filing on its trade. What it leaves open is null.</summary>
/// <param name="IsCatastrophic">False for an Obvious Error filing.</param>
/// <param name="OwnQuotes">The other exchanges whose quotes the filer identifies as its own, as one text.</param>
public sealed record StatedFiling(
    Side? By, DateTimeOffset? At, bool? IsCatastrophic, bool Linkage, Price? OfficialPrice, string? OwnQuotes = null)
{
    public static StatedFiling None { get; } = new(null, null, null, false, null);
}

/// <param name="At">When it was published, where the row says.</param>
public sealed record RowQuote(Price? Bid, Price? Ask, DateTimeOffset? At);
