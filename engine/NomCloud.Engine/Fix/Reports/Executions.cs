using NomCloud.Contracts;
using NomCloud.Engine.Fix.Messages;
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
    public static Report Of(in EngineEvent e, OrderTotals totals)
    {
        var (id, requestId) = (e.Order.Id!, e.RequestId);
        var report = e.Kind switch
        {
            EventKind.Accepted => Start("0", totals.Status, id),
            EventKind.Replaced => Start("5", totals.Status, id).Add(Tags.OrigClOrdID, e.PreviousId ?? id),
            EventKind.CancelPending => Answer("6", id, requestId),
            EventKind.Cancelled when totals.Leaves == 0 => Answer("4", id, requestId),
            _ => Start("D", totals.Status, id)
                .Add(Tags.ExecRestatementReason, ExecRestatementReason.PARTIAL_DECLINE_OF_ORDERQTY),
        };
        return report.Add(Tags.ExecID, $"E{e.Sequence}")
            .Add(Tags.Text, e.Reason == Reason.None ? null : Names.Of(e.Reason))
            .Last(0, Contracts.Price.Zero)
            .Order(e, e.Order, totals);
    }

    public static Report Fill(in EngineEvent trade, Side side, OrderTotals totals)
    {
        var order = trade.On(side);
        var away = trade.Detail as LinkageFill;
        var removed = away is not null || trade.Side == side;
        var selfTrade = trade.Buyer.Participant == trade.Seller.Participant;
        return Start("F", OrderTotals.Of(order).Status, order.Id!)
            .Add(Tags.ExecID, ExecId(trade.TradeId, side, selfTrade))
            .Last(trade.Quantity, trade.Price)
            .Add(Tags.LastMkt, away?.Exchange)
            .Add(Dialect.LiquidityTag, trade.Has(EventTraits.Opening) ? "O" : removed ? "R" : "A")
            .Order(trade, order, totals);
    }

    /// <param name="order">Null if the ledger has forgotten it. The trade then stands for the whole order.</param>
    public static Report Ruling(TradeCorrection ruling, Side side, TradedOrder? order)
    {
        var (trade, party) = (ruling.Trade, ruling.Trade.On(side));
        var original = ExecId(trade.TradeId, side, trade.Buyer.Participant == trade.Seller.Participant);
        var executed = ruling.Price is null ? 0 : trade.Quantity;
        var totals = order?.Totals
            ?? new OrderTotals(trade.Quantity, executed, 0, executed * ruling.Price.GetValueOrDefault().TenThousandths);
        return Start(ruling.Price is null ? "H" : "G", totals.Status, order?.Id ?? party.OrderId!)
            .Add(Tags.ExecID, $"{original}-R{ruling.Revision}")
            .Add(Tags.ExecRefID, original)
            .Add(Tags.OrderID, order is null ? NoOrder : $"{order.Number}")
            .Add(Tags.Account, order?.Account)
            .Add(trade.Series)
            .Add(Dialect.Sides, side)
            .Last(trade.Quantity, ruling.Price ?? ruling.PreviousPrice ?? trade.Price)
            .Totals(totals)
            .Add(Tags.TransactTime, ruling.At)
            .Add(Tags.Text, ruling.Price is null ? "nullified" : ruling.Price == trade.Price ? "restored" : "adjusted");
    }

    public static Report Start(string execType, string status, string id) => new Report(MsgType.EXECUTION_REPORT)
        .Add(Tags.ExecType, execType)
        .Add(Tags.OrdStatus, status)
        .Add(Tags.ClOrdID, id);

    public static Report Last(this Report report, long quantity, Contracts.Price? price) =>
        report.Add(Tags.LastQty, quantity).Add(Tags.LastPx, price);

    public static Report Totals(this Report report, OrderTotals totals) => report
        .Add(Tags.OrderQty, totals.Quantity > 0 ? $"{totals.Quantity}" : null)
        .Add(Tags.CumQty, totals.Executed)
        .Add(Tags.LeavesQty, totals.Leaves)
        .Add(Tags.AvgPx, totals.AveragePrice);

    // A fill is named as the trade is, so that a client can file on it with the id that it already has.
    private static string ExecId(TradeId trade, Side side, bool selfTrade) =>
        selfTrade && side == Side.Sell ? $"{trade}-S" : trade.ToString();

    private static Report Answer(string status, string id, string? requestId) =>
        Start(status, status, requestId ?? id).Add(Tags.OrigClOrdID, requestId is null ? null : id);

    private static Report Order(this Report report, in EngineEvent e, in OrderView order, OrderTotals totals) => report
        .Add(Tags.OrderID, order.Number)
        .Add(Tags.Account, order.Terms!.Account)
        .Add(e.Listing!.Series)
        .Add(Dialect.Sides, order.Terms.Side)
        .Add(Dialect.IsLimit, order.Limit is not null)
        .Add(Tags.Price, order.Limit)
        .Add(Dialect.TimesInForce, order.Terms.TimeInForce)
        .Add(Dialect.PositionEffects, order.Terms.PositionEffect)
        .Totals(totals)
        .Add(Tags.TransactTime, e.At);
}
