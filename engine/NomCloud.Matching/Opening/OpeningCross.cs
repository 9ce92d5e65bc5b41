namespace NomCloud.Matching;

/// <summary>The facts on which a series opened, kept so that an operator can ask why.</summary>
/// <param name="Cross">Null unless the book was locked or crossed.</param>
internal sealed record OpeningRecord(long At, OpeningStatus Condition, ValidWidthNbbo Nbbo, CrossRecord? Cross);

/// <param name="RoundedToward">The last execution or previous close, or zero.</param>
internal sealed record CrossRecord(CrossPrice Price, Price RoundedToward);

/// <summary>§8(b)(5) to (7): opens or reopens a series, and executes its cross.</summary>
internal static class OpeningCross
{
    public static bool TryOpen(Market market, Series series)
    {
        var status = OpeningConditions.Of(market, series);
        if (!status.AreMet())
        {
            return false;
        }

        var nbbo = ValidWidthNbbo.Of(series);
        var record =
            status == OpeningStatus.TradeWithValidWidth
                ? new CrossRecord(CrossPrice.Of(series, nbbo), series.LastPrice)
                : null;
        series.Opening = new OpeningRecord(market.Now, status, nbbo, record);
        (series.IsOpen, series.JustOpened, series.CancelTimerIsOver, series.Indication) = (true, true, true, null);
        series.QueuedMakers = null;
        market.MarkStale(series);
        if (record is { Price: { Paired: > 0 } cross })
        {
            Execute(market, series, cross);
            Residuals.AfterCross(market, series, cross.Price);
        }
        else
        {
            market.Emit(EventKind.Opened, series);
            Residuals.WithoutCross(market, series, keepRanges: !nbbo.IsPresent && !market.IsFirstRevision);
        }

        return true;
    }

    private static void Execute(Market market, Series series, in CrossPrice cross)
    {
        var buys = Allocate(series, Side.Buy, cross.Paired, market.Scratch.Shares);
        var sells = Allocate(series, Side.Sell, cross.Paired, market.Scratch.ContraShares);
        if (cross.ImbalanceSide is { } side
            && LeavesRoutable(market, series.Book[side], cross.Price, side == Side.Buy ? buys : sells))
        {
            ImbalanceIndicator.Disseminate(market, series, cross);
        }

        ref var opened = ref market.Emit(EventKind.Opened, series);
        (opened.Price, opened.Quantity) = (cross.Price, cross.Paired);

        var executions = new Executions(market);
        var (next, sell) = (0, default(Share));
        foreach (var buy in buys)
        {
            for (var unpaired = buy.Contracts; unpaired > 0;)
            {
                sell = sell.Contracts > 0 ? sell : sells[next++];
                var contracts = Math.Min(unpaired, sell.Contracts);
                executions.Crossed(buy.Order, sell.Order, cross.Price, contracts);
                (unpaired, sell) = (unpaired - contracts, sell with { Contracts = sell.Contracts - contracts });
            }
        }
    }

    /// <summary>(b)(5): market orders, then better prices, then the class's algorithm within a price.</summary>
    private static List<Share> Allocate(Series series, Side side, long contracts, List<Share> shares)
    {
        shares.Clear();
        for (var depth = 0; contracts > 0; depth++)
        {
            contracts = series.Settings.Allocation.Allocate(series.Book[side], depth, contracts, shares);
        }

        return shares;
    }

    /// <summary>(b)(7): whether the imbalance holds routable contracts that are marketable at the price.</summary>
    private static bool LeavesRoutable(Market market, BookSide side, Price price, List<Share> shares)
    {
        using var loan = market.Scratch.Borrow(out var willing);
        side.CopyReaching(price, willing);
        return willing.Sum(order => Routable(order, order.Leaves))
            > shares.Sum(share => Routable(share.Order, share.Contracts));

        static long Routable(Order order, int contracts) => order.Terms.IsRoutable ? contracts : 0;
    }
}
