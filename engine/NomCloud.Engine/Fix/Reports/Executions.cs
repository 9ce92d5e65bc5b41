using NomCloud.Contracts;
using NomCloud.Engine.Fix.Messages;
using NomCloud.Matching;

namespace NomCloud.Engine.Fix.Reports;

/// <summary>The execution reports for what happened to an order, and for a ruling on one of its trades.</summary>
internal static class Executions
{
    /// <summary>Tag 37 where there is no order to name.</summary>
    public const string NoOrder = "NONE";

    private const int Repriced = 3;
    private const int PartlyDeclined = 5;

    public static string IdOf(in EngineEvent e) => $"E{e.Sequence}";

    /// <param name="order">The event's order, or one side of its trade.</param>
    public static MessageBody Of(in EngineEvent e, in OrderView order, OrderTotals totals)
    {
        var terms = order.Terms!;
        return (e.Kind == EventKind.Trade ? Fill(e, order) : Change(e, totals))
            .Add(Tag.OrderID, order.Number)
            .Add(Tag.Account, terms.Account)
            .Add(e.Listing!.Series)
            .Add(Dialect.Sides, terms.Side)
            .Add(Dialect.IsLimit, order.Limit is not null)
            .Add(Tag.Price, e.Kind == EventKind.Posted ? e.Price : order.Limit)
            .Add(Dialect.TimesInForce, terms.TimeInForce)
            .Add(Dialect.PositionEffects, terms.PositionEffect)
            .Add(Tag.MinQty, terms.MinQuantity > 0 ? terms.MinQuantity : (decimal?)null)
            .Add(Tag.ClearingFirm, terms.ClearingFirm)
            .Add(Tag.ClearingAccount, terms.ClearingAccount)
            .Totals(totals)
            .Add(Tag.TransactTime, e.At);
    }

    /// <summary>Adds tags 18, 47 and 76.</summary>
    /// <param name="all">
    /// False for a port that is not registered. Its client may validate against a standard dictionary, which lacks
    /// these, so it gets one only for all or none, post only, or a routing that a replace has changed.
    /// </param>
    /// <param name="before">The terms before a replace.</param>
    public static MessageBody Instructions(this MessageBody report, OrderTerms terms, bool all, OrderTerms? before)
    {
        var rerouted = before is not null && (before.Routing, before.PostOnly) != (terms.Routing, terms.PostOnly);
        return report
            .Add(Tag.ExecInst, terms.AllOrNone ? Dialect.AllOrNone : terms.Iso && all ? Dialect.IntermarketSweep : null)
            .Add(Tag.Rule80A, all ? CapacityCode(terms) : null)
            .Add(
                Tag.ExecBroker,
                terms.PostOnly ? Dialect.PostOnly : all || rerouted ? Dialect.Routings.CodeOf(terms.Routing) : null);
    }

    /// <param name="order">Null for a quote, or a forgotten order. The trade then stands for the order.</param>
    public static MessageBody Ruling(TradeCorrection ruling, Side side, TradedOrder? order)
    {
        var (trade, party) = (ruling.Trade, ruling.Trade.On(side));
        var original = FillId(trade.TradeId, side, trade.Buyer.Participant == trade.Seller.Participant);
        var executed = ruling.Price is null ? 0 : trade.Quantity;
        var totals = order?.Totals
            ?? new OrderTotals(trade.Quantity, executed, 0, executed * ruling.Price.GetValueOrDefault().TenThousandths);
        var type = ruling.Price is null ? ExecType.TradeCancel : ExecType.TradeCorrect;
        return Start(type, totals.Status, order?.Id ?? party.OrderId)
            .Add(Tag.ExecID, $"{original}-R{ruling.Revision}")
            .Add(Tag.ExecRefID, original)
            .Add(Tag.OrderID, order is null ? NoOrder : $"{order.Number}")
            .Add(Tag.Account, order?.Account)
            .Add(trade.Series)
            .Add(Dialect.Sides, side)
            .Add(Tag.ClearingFirm, party.ClearingFirm)
            .Add(Tag.ClearingAccount, party.ClearingAccount)
            .Last(trade.Quantity, ruling.Price ?? ruling.PreviousPrice ?? trade.Price)
            .Totals(totals)
            .Add(Tag.TransactTime, ruling.At)
            .Add(Tag.Text, ruling.Price is null ? "nullified" : ruling.Price == trade.Price ? "restored" : "adjusted");
    }

    public static MessageBody Start(string execType, string status, string? id) =>
        new MessageBody(MessageType.ExecutionReport)
            .Add(Tag.ExecType, execType)
            .Add(Tag.OrdStatus, status)
            .Add(Tag.ClOrdID, id);

    public static MessageBody Last(this MessageBody report, long quantity, Price? price) =>
        report.Add(Tag.LastQty, quantity).Add(Tag.LastPx, price);

    public static MessageBody Totals(this MessageBody report, OrderTotals totals) => report
        .Add(Tag.OrderQty, totals.Quantity > 0 ? $"{totals.Quantity}" : null)
        .Add(Tag.CumQty, totals.Executed)
        .Add(Tag.LeavesQty, totals.Leaves)
        .Add(Tag.AvgPx, totals.AveragePrice);

    // An order over HTTP may carry any text as its code, and a client that validates would reject the fill.
    private static string CapacityCode(OrderTerms terms) =>
        Dialect.Capacities.ValueOf(terms.CapacityCode) == terms.Capacity
            ? terms.CapacityCode!
            : Dialect.Capacities.CodeOf(terms.Capacity);

    private static MessageBody Change(in EngineEvent e, OrderTotals totals)
    {
        var (id, requestId) = (e.Order.Id!, e.RequestId);
        var report = e.Kind switch
        {
            EventKind.Accepted => Start(ExecType.New, totals.Status, id),
            EventKind.Replaced => Start(ExecType.Replaced, totals.Status, id).Add(Tag.OrigClOrdID, e.PreviousId ?? id),
            EventKind.CancelPending => Answer(ExecType.PendingCancel, id, requestId),
            EventKind.Cancelled when totals.Leaves == 0 => Answer(ExecType.Cancelled, id, requestId),
            _ => Start(ExecType.Restated, totals.Status, id)
                .Add(Tag.ExecRestatementReason, e.Kind == EventKind.Posted ? Repriced : PartlyDeclined),
        };
        return report.Add(Tag.ExecID, IdOf(e))
            .Add(Tag.Text, e.Reason == Reason.None ? null : Names.Of(e.Reason))
            .Last(0, Price.Zero);
    }

    private static MessageBody Fill(in EngineEvent trade, in OrderView order)
    {
        var (side, away) = (order.Terms!.Side, trade.Detail as LinkageFill);
        var removed = away is not null || trade.Side == side;
        return Start(ExecType.Trade, OrderTotals.Of(order).Status, order.Id)
            .Add(Tag.ExecID, FillId(trade.TradeId, side, trade.Buyer.Participant == trade.Seller.Participant))
            .Last(trade.Quantity, trade.Price)
            .Add(Tag.LastMkt, away?.Exchange)
            .Add(Tag.LiquidityFlag, trade.Has(EventTraits.Opening) ? "O" : removed ? "R" : "A");
    }

    // A fill is named as the trade is, so that a client can file on it with the id that it already has.
    private static string FillId(TradeId trade, Side side, bool selfTrade) =>
        selfTrade && side == Side.Sell ? $"{trade}-S" : trade.ToString();

    private static MessageBody Answer(string status, string id, string? requestId) =>
        Start(status, status, requestId ?? id).Add(Tag.OrigClOrdID, requestId is null ? null : id);
}
