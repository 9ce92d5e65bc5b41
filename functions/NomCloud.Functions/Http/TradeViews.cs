using NomCloud.Functions.Records.Access;
using NomCloud.Functions.Records.Trades;

namespace NomCloud.Functions.Http;

/// <summary>
/// Trades as one caller may see them. A party gets its own side only, and so never learns who the other is.
/// </summary>
internal static class TradeViews
{
    /// <exception cref="RefusalException">There is no such trade, or none that the caller may see.</exception>
    public static async Task<TradeRecord> GetAsync(this TradeStore trades, string tradeId, ApiRequest call) =>
        TradeId.TryParse(tradeId, out var id) && await trades.FindAsync(id, call.Aborted) is { } record
            && call.Caller.MaySee(record.Trade)
            ? record
            : throw Refuse.NotFound($"trade '{tradeId}'{(call.Caller.IsStaff() ? "" : " of yours")}");

    public static TradeView ViewFor(this TradeRecord record, ApiRequest call, Section6 rules)
    {
        var (trade, now) = (record.Trade, call.ReceivedAt);
        var sides = call.Caller.IsStaff() ? [Side.Buy, Side.Sell] : call.Caller.SidesIn(trade);
        PartyView? Party(Side side) => sides.Contains(side) && trade.On(side) is var party
            ? new(party.Participant, party.Capacity, party.OrderId, party.Limit, party.Received.At, party.RoutedFrom)
            {
                ClearingFirm = party.ClearingFirm,
                ClearingAccount = party.ClearingAccount,
            }
            : null;
        Claim ClaimBy(Side side, ReviewKind kind) => new(side, trade.At, kind)
        {
            Linkage = call.Caller.Role == Role.Partner
                || (call.Caller.IsStaff() && trade.On(side).RoutedFrom is not null)
                ? LinkageFiling.WithTimelyOriginal
                : LinkageFiling.None,
        };
        DateTimeOffset FileBy(ReviewKind kind) => sides.Intersect(trade.SidesHere())
            .Max(side => rules.Deadlines.For(record.AsExecuted(), ClaimBy(side, kind)).Deadline)!.Value;
        return new TradeView(
            trade.TradeId,
            trade.At,
            trade.Series,
            trade.Quantity,
            record.PriceToClear ?? trade.Price,
            trade.Price,
            record.Status,
            record.IsFinal(now),
            trade.Opening,
            Party(Side.Buy),
            Party(Side.Sell),
            trade.Linkage,
            FileBy(ReviewKind.Obvious),
            FileBy(ReviewKind.Catastrophic),
            [.. record.Pending],
            [.. record.Rulings.Select(ruling => ViewOf(ruling, record, now))])
        {
            ExecutedAt = record.Facts.OfType<AwayExecuted>().Any() ? record.AsExecuted().At : null,
            AwayState = record.StandingAway()?.State,
        };
    }

    private static RulingView ViewOf(Ruling ruling, TradeRecord record, DateTimeOffset now)
    {
        var heard = ruling.Determination;
        return new RulingView(
            ruling.Number,
            ruling.CaseId,
            ruling.At,
            ruling.Author,
            heard.Kind,
            heard.Side,
            ruling.Outcome,
            heard.TheoreticalPrice,
            heard.AdjustedPrice,
            heard.Deadline,
            heard.Reasons,
            heard.Evidence,
            heard.Edition,
            ruling.OnAppeal,
            ruling.Replaces ?? ruling.Supersedes,
            ruling.Number == record.Operative?.Number,
            record.IsFlagged(ruling, now),
            record.AppealBy(ruling),
            record.IsFinal(ruling, now));
    }
}
