using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>§18(c)(1).</summary>
internal static class AntiInternalization
{
    /// <summary>If both are the same Market Maker's, cancels the older and returns true.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Prevents(Market market, Order resting, Order incoming)
    {
        if (!AreOne(resting, incoming))
        {
            return false;
        }

        var oldest = resting.ReceivedSequence < incoming.ReceivedSequence ? resting : incoming;
        Lifecycle.Cancel(market, oldest, Reason.AntiInternalization);
        return true;
    }

    /// <summary>Cancels the Market Maker's older interest at a price, if that is still the best.</summary>
    public static void PreventAllAt(Market market, BookSide contra, Price price, Order incoming)
    {
        using var loan = market.Scratch.Borrow(out var level);
        contra.CopyReaching(price, level);
        foreach (var resting in level)
        {
            if (incoming.IsLive && resting.ReceivedSequence < incoming.ReceivedSequence)
            {
                Prevents(market, resting, incoming);
            }
        }
    }

    /// <summary>The rule makes no exception for the cross, so such a pair is broken up as soon as it forms.</summary>
    public static void BeforeOpening(Market market, Order order)
    {
        var contra = order.Series.Book[order.Side.Opposite()];
        if (!order.Has(OrderState.MarketMaker) || !order.Side.Reaches(order.Limit, contra.Best))
        {
            return;
        }

        using var loan = market.Scratch.Borrow(out var reached);
        QueuedMakers.CopyReachedBy(order, reached);
        foreach (var resting in reached)
        {
            if (order.IsLive && resting.IsLive)
            {
                Prevents(market, resting, order);
            }
        }
    }

    /// <summary>A new registration can make one Market Maker of two whose interest is already crossed.</summary>
    public static void Recheck(Market market, Participant participant)
    {
        using var loan = market.Scratch.Borrow(out var interest);
        participant.CopyInterest(null, interest);
        foreach (var order in interest)
        {
            if (order.IsResting && !order.Series.IsOpen)
            {
                market.Saving?.Keep(order.Series);
                BeforeOpening(market, order);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreOne(Order one, Order other) =>
        (one.State & other.State & OrderState.MarketMaker) != 0 && AreOne(one.Owner, other.Owner);

    public static bool AreOne(Participant one, Participant other) =>
        one == other || Claims(one.Registration, other.Registration) || Claims(other.Registration, one.Registration);

    private static bool Claims(RegisterParticipant chooser, RegisterParticipant other) => chooser.SelfTradeLevel switch
    {
        SelfTradeLevel.Account => chooser.Account == other.Account,
        SelfTradeLevel.Firm => chooser.Firm == other.Firm,
        _ => false,
    };
}
