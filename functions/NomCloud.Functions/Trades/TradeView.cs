using NomCloud.Functions.Cases;
using NomCloud.Functions.Rulings;

namespace NomCloud.Functions.Trades;

/// <summary>
/// A trade as one caller may see it. A party gets its own side only, and so never learns who the other is.
/// </summary>
/// <param name="Price">The price that holds. For a nullified trade it is the original.</param>
/// <param name="Final">It has been ruled on, and nothing is pending or still open to appeal.</param>
/// <param name="FileBy">
/// The caller's last instant to file an Obvious Error. Staff get the later of the two sides'.
/// </param>
/// <param name="CatastrophicFileBy">The same for a Catastrophic Error.</param>
internal sealed record TradeView(
    TradeId TradeId,
    DateTimeOffset At,
    OptionSeries Series,
    int Quantity,
    Price Price,
    Price OriginalPrice,
    TradeStatus Status,
    bool Final,
    bool Opening,
    PartyView? Buyer,
    PartyView? Seller,
    LinkageFill? Linkage,
    DateTimeOffset FileBy,
    DateTimeOffset CatastrophicFileBy,
    IReadOnlyList<PendingClaim> Pending,
    IReadOnlyList<RulingView> Rulings)
{
    public static TradeView Of(TradeRecord record, Caller caller, Deadlines deadlines)
    {
        var trade = record.Trade;
        var sides = caller.IsStaff() ? [Side.Buy, Side.Sell] : caller.SidesIn(trade);
        PartyView? Party(Side side) => sides.Contains(side) ? PartyView.Of(trade.On(side)) : null;
        DateTimeOffset FileBy(ReviewKind kind) =>
            sides.Max(side => deadlines.For(trade, new Claim(side, trade.At, kind)).Deadline)!.Value;
        return new TradeView(
            trade.TradeId,
            trade.At,
            trade.Series,
            trade.Quantity,
            record.PriceToClear ?? trade.Price,
            trade.Price,
            record.Status,
            record.Final,
            trade.Opening,
            Party(Side.Buy),
            Party(Side.Sell),
            trade.Linkage,
            FileBy(ReviewKind.Obvious),
            FileBy(ReviewKind.Catastrophic),
            [.. record.Pending.Select(
                step => new PendingClaim(step.CaseId, step.Side, step.At, record.WaitIn(step.CaseId).For))],
            [.. record.Rulings.Select(ruling => RulingView.Of(ruling, record))]);
    }
}

internal sealed record PartyView(
    string Participant, Capacity Capacity, string? OrderId, Price? Limit, DateTimeOffset ReceivedAt, string? RoutedFrom)
{
    public static PartyView Of(Party party) =>
        new(party.Participant, party.Capacity, party.OrderId, party.Limit, party.Received.At, party.RoutedFrom);
}

/// <summary>A filing or appeal that awaits its ruling.</summary>
internal sealed record PendingClaim(string CaseId, Side? Side, DateTimeOffset ReceivedAt, WaitingFor WaitingFor);
