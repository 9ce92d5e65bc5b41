namespace NomCloud.Matching;

/// <summary>Makes trades of fills: the event, each order's tally, and the Market Makers' thresholds.</summary>
internal readonly struct Executions(Market market) : IExecutions
{
    public List<Share> Shares => market.Scratch.Shares;

    public bool Prevents(Order resting, Order incoming) => AntiInternalization.Prevents(market, resting, incoming);

    public void PreventAllAt(BookSide contra, Price price, Order incoming)
    {
        if (!market.IsFirstRevision)
        {
            AntiInternalization.PreventAllAt(market, contra, price, incoming);
        }
    }

    public void Executed(Order resting, Order incoming, int contracts)
    {
        var price = resting.Price;
        var severalPrices = incoming.ExecutedValue != incoming.Executed * price.TenThousandths;
        var traits = severalPrices ? EventTraits.TakerAtSeveralPrices : EventTraits.None;
        Trade(resting, incoming, price, contracts, traits).Side = incoming.Side;
        EndIfFilled(resting);
        EndIfFilled(incoming);
    }

    /// <summary>For contracts of an opening or halt cross, which are still on the book.</summary>
    public void Crossed(Order buy, Order sell, Price price, int contracts)
    {
        buy.Series.Book.Bids.Reduce(buy, contracts);
        sell.Series.Book.Asks.Reduce(sell, contracts);
        Trade(buy, sell, price, contracts, EventTraits.Opening);
        EndIfFilled(buy);
        EndIfFilled(sell);
    }

    /// <summary>A trade event with all but its parties.</summary>
    public ref EngineEvent Report(Series series, Price price, int contracts, EventTraits traits)
    {
        var optionClass = series.Class;
        ref var e = ref market.Emit(EventKind.Trade, series);
        e.Price = price;
        e.Quantity = contracts;
        e.Number = ++optionClass.TradesToday;
        e.MessageSequence = ++optionClass.MessageSequence;
        e.OpenedTicks = market.IsFirstRevision ? 0 : series.Opening?.At ?? 0;
        e.Traits = traits
            | (optionClass.Settings.LateClose ? EventTraits.LateClose : EventTraits.None)
            | (optionClass.LimitState != LimitState.Normal ? EventTraits.LimitOrStraddleState : EventTraits.None);
        optionClass.LastTradeAt = market.Now;
        return ref e;
    }

    /// <summary>Adds an execution to an order's tally, and enters the order as a party to the trade.</summary>
    public void Tally(Order order, Price price, int contracts, ref EngineEvent trade)
    {
        market.OrderSizes.Change(order, -contracts);
        order.Executed += contracts;
        order.ExecutedValue += contracts * price.TenThousandths;
        order.Describe(ref trade.Slot(order.Side));
        trade.Slot(order.Side).Firm = order.Owner.Registration.Firm;
        market.MarkChanged(order);
    }

    private ref EngineEvent Trade(Order one, Order other, Price price, int contracts, EventTraits traits)
    {
        ref var e = ref Report(one.Series, price, contracts, traits);
        one.Series.LastExecution = price;
        Tally(one, price, contracts, ref e);
        Tally(other, price, contracts, ref e);
        AutomatedRemoval.Count(market, one, contracts);
        AutomatedRemoval.Count(market, other, contracts);
        return ref e;
    }

    private void EndIfFilled(Order order)
    {
        if (order.Leaves == 0)
        {
            Lifecycle.Filled(market, order);
        }
    }
}
