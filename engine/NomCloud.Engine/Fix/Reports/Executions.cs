using NomCloud.Contracts;
using NomCloud.Matching;
using QuickFix.Fields;
using Side = NomCloud.Contracts.Side;

namespace NomCloud.Engine.Fix.Reports;

/// <summary>The execution reports for what happened to an order, and for a ruling on one of its trades.</summary>
internal static class Executions
{
    /// <summary>Tag 37 where there is no order to name.</summary>
    public const string NoOrder = "NONE";

    /// <summary>For an order accepted, replaced, cancelled or waiting to be cancelled.</summary>
    public static Report Of(in EngineEvent e, Standing standing)
    {
        var (id, requestId) = (e.Order.Id!, e.RequestId);
        var report = e.Kind switch
        {
            EventKind.Accepted => Start("0", standing.Status, id),
            EventKind.Replaced => Start("5", standing.Status, id).Add(Tags.OrigClOrdID, e.PreviousId ?? id),
            EventKind.CancelPending => Answer("6", id, requestId),
            EventKind.Cancelled when standing.Leaves == 0 => Answer("4", id, requestId),
            _ => Start("D", standing.Status, id)
                .Add(Tags.ExecRestatementReason, ExecRestatementReason.PARTIAL_DECLINE_OF_ORDERQTY),
        };
        return report.Add(Tags.ExecID, $"E{e.Sequence}")
            .Add(Tags.Text, e.Reason == Reason.None ? null : Names.Of(e.Reason))
            .Last(0, Contracts.Price.Zero)
            .Order(e, e.Order, standing);
    }

    public static Report Fill(in EngineEvent trade, Side side, Standing standing)
    {
        var order = trade.On(side);
        var away = trade.Detail as LinkageFill;
        var removed = away is not null || trade.Side == side;
        var selfTrade = trade.Buyer.Participant == trade.Seller.Participant;
        return Start("F", Standing.Of(order).Status, order.Id!)
            .Add(Tags.ExecID, ExecId(trade.TradeId, side, selfTrade))
            .Last(trade.Quantity, trade.Price)
            .Add(Tags.LastMkt, away?.Exchange)
            .Add(Dialect.LiquidityTag, trade.Has(EventTraits.Opening) ? "O" : removed ? "R" : "A")
            .Order(trade, order, standing);
    }

    /// <param name="order">Null if the ledger has forgotten it. The trade then stands for the whole order.</param>
    public static Report Ruling(TradeCorrection ruling, Side side, TradedOrder? order)
    {
        var (trade, party) = (ruling.Trade, ruling.Trade.On(side));
        var original = ExecId(trade.TradeId, side, trade.Buyer.Participant == trade.Seller.Participant);
        var executed = ruling.Price is null ? 0 : trade.Quantity;
        var standing = order?.Standing
            ?? new Standing(trade.Quantity, executed, 0, executed * ruling.Price.GetValueOrDefault().TenThousandths);
        return Start(ruling.Price is null ? "H" : "G", standing.Status, order?.Id ?? party.OrderId!)
            .Add(Tags.ExecID, $"{original}-R{ruling.Revision}")
            .Add(Tags.ExecRefID, original)
            .Add(Tags.OrderID, order is null ? NoOrder : $"{order.Number}")
            .Add(Tags.Account, order?.Account)
            .Add(trade.Series)
            .Add(Dialect.Sides, side)
            .Last(trade.Quantity, ruling.Price ?? ruling.PreviousPrice ?? trade.Price)
            .Totals(standing)
            .Add(Tags.TransactTime, ruling.At)
            .Add(Tags.Text, ruling.Price is null ? "nullified" : ruling.Price == trade.Price ? "restored" : "adjusted");
    }

    public static Report Start(string execType, string status, string id) => new Report(MsgType.EXECUTION_REPORT)
        .Add(Tags.ExecType, execType)
        .Add(Tags.OrdStatus, status)
        .Add(Tags.ClOrdID, id);

    public static Report Last(this Report report, long quantity, Contracts.Price? price) =>
        report.Add(Tags.LastQty, quantity).Add(Tags.LastPx, price);

    public static Report Totals(this Report report, Standing standing) => report
        .Add(Tags.OrderQty, standing.Quantity > 0 ? $"{standing.Quantity}" : null)
        .Add(Tags.CumQty, standing.Executed)
        .Add(Tags.LeavesQty, standing.Leaves)
        .Add(Tags.AvgPx, standing.AveragePrice);

    // A fill is named as the trade is, so that a client can file on it with the id that it already has.
    private static string ExecId(TradeId trade, Side side, bool selfTrade) =>
        selfTrade && side == Side.Sell ? $"{trade}-S" : trade.ToString();

    private static Report Answer(string status, string id, string? requestId) =>
        Start(status, status, requestId ?? id).Add(Tags.OrigClOrdID, requestId is null ? null : id);

    private static Report Order(this Report report, in EngineEvent e, in OrderView order, Standing standing) => report
        .Add(Tags.OrderID, order.Number)
        .Add(Tags.Account, order.Terms!.Account)
        .Add(e.Listing!.Series)
        .Add(Dialect.Sides, order.Terms.Side)
        .Add(Dialect.IsLimit, order.Limit is not null)
        .Add(Tags.Price, order.Limit)
        .Add(Dialect.TimesInForce, order.Terms.TimeInForce)
        .Add(Dialect.PositionEffects, order.Terms.PositionEffect)
        .Totals(standing)
        .Add(Tags.TransactTime, e.At);
}
