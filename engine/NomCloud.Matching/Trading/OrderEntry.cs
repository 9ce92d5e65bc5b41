using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>Accepts or rejects a new order.</summary>
internal static class OrderEntry
{
    private const int MostOpenOrders = 1_000_000;
    private const int MostIdRuns = 10_000_000;

    private static readonly Refusal Killed = new(
        Reason.ReentryRequired, "The kill switch is on. Exchange staff must allow re-entry first.");

    public static Refusal Enter(Market market, in EngineCommand command)
    {
        if (market.Registry.FindSeries(command.Series) is not { } series)
        {
            return Reason.UnknownSeries;
        }

        var terms = command.Terms;
        var owner = market.Registry.SenderOf(command);
        var state = StateOf(owner, command, terms);
        var limit = command.Limit ?? terms.Side.MarketLimit();
        if (owner.UsedIds.Contains(command.Id.Fingerprint))
        {
            return Reason.DuplicateId;
        }

        if (IsFull(owner))
        {
            return Reason.TooManyOrders;
        }

        if (owner.IsKilled || ((state & OrderState.Designated) != 0 && owner.MakerIn(series.Class).IsLockedOut))
        {
            return owner.IsKilled ? Killed : Reason.ReentryRequired;
        }

        var reason = Check(market, series, terms, command.Quantity, executed: 0, command.Limit);
        if (reason != Reason.None)
        {
            return new Refusal(reason, OrderTypes.Explain(reason, terms, command.Limit is null));
        }

        var order = Lifecycle.Begin(market, market.Orders.Rent(), series, owner, terms, state);
        order.Limit = limit;
        order.Leaves = command.Quantity;
        Name(order, command.Id);
        market.Size.Add(StateSize.Order);
        market.OrderSizes.Add(order);
        market.Emit(EventKind.Accepted, order);
        Arrival.Admit(market, order);
        return Reason.None;
    }

    /// <summary>The checks that a new order and a replacement both pass, in order of precedence.</summary>
    public static Reason Check(Market market, Series series, OrderTerms terms, int quantity, int executed, Price? limit)
    {
        if (quantity is < 1 or > EngineCommand.LargestQuantity)
        {
            return Reason.InvalidQuantity;
        }

        if (limit is { } given && CheckPrice(series, given) is not Reason.None and var fault)
        {
            return fault;
        }

        if (!OrderTypes.IsPlain(terms)
            && OrderTypes.Check(market, series, terms, quantity - executed, limit is null)
                is not Reason.None and var conflict)
        {
            return conflict;
        }

        if (limit is null && series.Class.LimitState != LimitState.Normal)
        {
            return Reason.LimitState;
        }

        if (!series.IsOpen)
        {
            return series.Class.InSession ? EligibleInterest.Check(terms) : Reason.MarketClosed;
        }

        if (terms is { TimeInForce: TimeInForce.Opg, HasMinimum: false })
        {
            return Reason.OpgAfterOpen;
        }

        return limit is { } price
            ? OrderPriceProtection.Rejects(series, terms, price) ? Reason.OrderPriceProtection : Reason.None
            : MarketOrderSpreadProtection.Rejects(series) ? Reason.MarketOrderSpread : Reason.None;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Reason CheckPrice(Series series, Price price) =>
        price <= Price.Zero || price > Price.Maximum ? Reason.InvalidPrice
        : series.Class.Increment.Allows(price) ? Reason.None
        : Reason.Increment;

    public static bool IsFull(Participant owner) =>
        owner.Orders.Count >= MostOpenOrders || owner.UsedIds.RunCount >= MostIdRuns;

    public static void Name(Order order, OrderId id)
    {
        order.Id = id.Text;
        order.Fingerprint = id.Fingerprint;
        order.Owner.Orders.Add(order);
        order.Owner.UsedIds.Add(id.Fingerprint);
    }

    private static OrderState StateOf(Participant owner, in EngineCommand command, OrderTerms terms) =>
        terms.Capacity != Capacity.MarketMaker ? OrderState.None
        : terms.Protocol != Protocol.Fix && owner.MayMakeMarkets(command)
            ? OrderState.MarketMaker | OrderState.Designated
        : OrderState.MarketMaker;
}
