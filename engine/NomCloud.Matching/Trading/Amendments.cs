namespace NomCloud.Matching;

/// <summary>A participant's changes to its own open orders.</summary>
internal static class Amendments
{
    public static Reason Cancel(Market market, in EngineCommand command)
    {
        var owner = market.Registry.SenderOf(command);
        if (owner.Orders.Find(command.Id) is not { } order)
        {
            return NotOpen(owner, command.Id);
        }

        Lifecycle.Cancel(market, order, Reason.Requested, command.RequestId);
        return Reason.None;
    }

    public static Reason Replace(Market market, in EngineCommand command)
    {
        var owner = market.Registry.SenderOf(command);
        if (owner.Orders.Find(command.Id) is not { } order)
        {
            return NotOpen(owner, command.Id);
        }

        var total = command.Quantity == 0 ? order.Leaves + order.Executed : command.Quantity;
        if (Check(order, command, total) is not Reason.None and var reason)
        {
            return reason;
        }

        if (total <= order.Executed)
        {
            Lifecycle.Cancel(market, order, Reason.Requested, command.RequestId);
            return Reason.None;
        }

        var (limit, leaves, previousId) = (command.Limit ?? order.Limit, total - order.Executed, order.Id);
        var keepsPriority = Lifecycle.TryKeepPriority(market, order, limit, leaves);
        if (!keepsPriority)
        {
            Lifecycle.Renew(market, order);
            (order.Limit, order.Leaves) = (limit, leaves);
        }

        if (command.RequestId is { } newId)
        {
            owner.Orders.Remove(order);
            OrderEntry.Name(order, new OrderId(newId));
        }

        market.Emit(EventKind.Replaced, order).Detail = previousId;
        if (!keepsPriority)
        {
            Arrival.Admit(market, order);
        }

        return Reason.None;
    }

    public static Refusal MassCancel(Market market, MassCancel request)
    {
        var series = request.Series is { } symbol ? market.Registry.FindSeries(symbol) : null;
        var optionClass = request.Underlying is { } underlying ? market.Registry.FindClass(underlying) : series?.Class;
        if ((request.Series is not null && series is null) || (request.Underlying is not null && optionClass is null))
        {
            return request.Series is not null && series is null ? Reason.UnknownSeries : Reason.UnknownUnderlying;
        }

        using var loan = market.Scratch.Borrow(out var interest);
        market.Registry.ParticipantNamed(request.Participant).CopyInterest(optionClass, interest);
        var count = 0;
        foreach (var order in interest)
        {
            if (order.IsLive && (series is null || order.Series == series) && Covers(request, order.Terms))
            {
                Lifecycle.Cancel(market, order, Reason.Requested);
                count++;
            }
        }

        ref var e = ref market.Emit(EventKind.MassCancelled);
        e.Participant = request.Participant;
        e.RequestId = request.RequestId;
        e.Quantity = count;
        e.Detail = request;
        return Refusal.None;
    }

    private static Reason NotOpen(Participant owner, OrderId id) =>
        owner.UsedIds.Contains(id.Fingerprint) ? Reason.TooLate : Reason.UnknownOrder;

    private static Reason Check(Order order, in EngineCommand command, int total)
    {
        if (order.Has(OrderState.Routed))
        {
            return Reason.OrderRouted;
        }

        if (command.RequestId is { } newId && order.Owner.UsedIds.Contains(new OrderId(newId).Fingerprint))
        {
            return Reason.DuplicateId;
        }

        if (command.RequestId is not null && OrderEntry.IsFull(order.Owner))
        {
            return Reason.TooManyOrders;
        }

        // Taking risk off is always allowed, wherever the market has gone.
        var onlyReduces = (command.Limit is null || (command.Limit == order.Limit && !order.IsMarket))
            && total > 0 && total <= order.Leaves + order.Executed;
        return onlyReduces
            ? Reason.None
            : OrderEntry.Check(
                order.Series, order.Terms, total, command.Limit ?? (order.IsMarket ? null : order.Limit));
    }

    private static bool Covers(MassCancel request, OrderTerms terms) =>
        (request.Side ?? terms.Side) == terms.Side
        && (request.Protocol ?? terms.Protocol) == terms.Protocol
        && !(request.KeepGtc && terms.TimeInForce == TimeInForce.Gtc);
}
