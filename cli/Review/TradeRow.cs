using NomCloud.Contracts;
using NomCloud.Rules;

namespace NomCloud.Cli.Review;

/// <summary>One row of a trades file: the trade, and what the row says about filing on it.</summary>
internal sealed record TradeRow(string Id, Trade Trade)
{
    /// <summary>Null screens both sides.</summary>
    public Side? FiledBy { get; init; }

    public DateTimeOffset FiledAt { get; init; }

    public ReviewKind? Kind { get; init; }

    public bool Linkage { get; init; }

    public Price? OfficialPrice { get; init; }

    public string? OrderId { get; init; }

    /// <summary>The row's own NBBO just prior.</summary>
    public (Price? Bid, Price? Ask) Nbbo { get; init; }

    public bool LacksCapacity { get; init; }

    public DateTimeOffset OrderTime => Trade.Buyer.Received.At;

    public Claim ClaimBy(Side side) =>
        new(side, FiledAt, Kind) { Linkage = Linkage ? LinkageFiling.WithTimelyOriginal : LinkageFiling.None };
}
