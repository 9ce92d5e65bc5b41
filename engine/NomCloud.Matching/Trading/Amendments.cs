namespace NomCloud.Matching;

/// <summary>A participant's changes to one of its own open orders.</summary>
internal static class Amendments
{
    public static Refusal Cancel(Market market, in EngineCommand command)
    {
        var owner = market.Registry.SenderOf(command);
        if (owner.Orders.Find(command.Id) is not { } order)
        {
            return NotOpen(owner, command.Id);
        }

        if (command.Stated?.Check(order.Terms, order.Series.Listing.Key) is { Reason: not Reason.None } mismatch)
        {
            return mismatch;
        }

        if (command.Quantity != 0 && command.Quantity < order.Leaves)
        {
            return new Refusal(
                Reason.TermsMismatch, "quantity is less than is open. Use a replace to reduce the order.");
        }

        Lifecycle.Cancel(market, order, Reason.Requested, command.RequestId);
        return Refusal.None;
    }

    public static Refusal Replace(Market market, in EngineCommand command)
    {
        var owner = market.Registry.SenderOf(command);
        if (owner.Orders.Find(command.Id) is not { } order)
        {
            return NotOpen(owner, command.Id);
        }

        var total = command.Quantity == 0 ? order.Leaves + order.Executed : command.Quantity;
        var (terms, sameTerms) = NewTerms(market, order, command.Stated);
        if (Check(market, order, command, terms, sameTerms, total) is { Reason: not Reason.None } refusal)
        {
            return refusal;
        }

        if (total <= order.Executed)
        {
            Lifecycle.Cancel(market, order, Reason.Requested, command.RequestId);
            return Refusal.None;
        }

        var (limit, leaves, previousId) = (command.Limit ?? order.Limit, total - order.Executed, order.Id);
        market.OrderSizes.Change(order, leaves - order.Leaves);
        var keepsPriority = sameTerms && Lifecycle.TryKeepPriority(market, order, limit, leaves);
        if (!keepsPriority)
        {
            Lifecycle.Renew(market, order);
            Routing.Forget(market, order);
            (order.Limit, order.Leaves) = (limit, leaves);
        }

        var traits = ReferenceEquals(order.Terms, terms) ? EventTraits.None : EventTraits.NewTerms;
        if (keepsPriority && terms.IsRoutable != order.Terms.IsRoutable)
        {
            // The index cannot take an order into the middle of its queue, so it is built again when it is needed.
            order.Series.SearchingOrders = null;
        }

        order.Terms = terms;
        if (command.RequestId is { } newId)
        {
            owner.Orders.Remove(order);
            OrderEntry.Name(order, new OrderId(newId));
        }

        ref var e = ref market.Emit(EventKind.Replaced, order);
        (e.Detail, e.Traits) = (previousId, traits);
        if (!keepsPriority)
        {
            Arrival.Admit(market, order);
        }

        return Refusal.None;
    }

    /// <summary>
    /// A replace sweeps only if it says so itself. That counts as a change only for an order that the away market is
    /// holding back, since any other has nothing more to reach at the same limit.
    /// </summary>
    private static (OrderTerms Terms, bool Same) NewTerms(Market market, Order order, StatedTerms? stated)
    {
        var terms = stated?.Over(order.Terms) ?? order.Terms;
        var iso = market.IsFirstRevision ? terms.Iso : stated?.Iso == true;
        var same = ReferenceEquals(terms, order.Terms)
            && !(stated?.Iso == true && (order.Has(OrderState.HeldAtAway) || order.IsMarket));
        return (terms.Iso == iso ? terms : terms with { Iso = iso }, same);
    }

    private static Refusal Check(
        Market market, Order order, in EngineCommand command, OrderTerms terms, bool sameTerms, int total)
    {
        if (command.Stated?.Check(order.Terms, order.Series.Listing.Key) is { Reason: not Reason.None } mismatch)
        {
            return mismatch;
        }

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
        var onlyReduces = sameTerms && (command.Limit is null || (command.Limit == order.Limit && !order.IsMarket))
            && total > 0 && total <= order.Leaves + order.Executed;
        var limit = command.Limit ?? (order.IsMarket ? null : order.Limit);
        var reason = onlyReduces
            ? Reason.None
            : OrderEntry.Check(market, order.Series, terms, total, order.Executed, limit);
        return new Refusal(reason, OrderTypes.Explain(reason, terms, limit is null));
    }

    private static Reason NotOpen(Participant owner, OrderId id) =>
        owner.UsedIds.Contains(id.Fingerprint) ? Reason.TooLate : Reason.UnknownOrder;
}
