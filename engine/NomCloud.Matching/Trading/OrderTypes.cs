using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>
/// All-or-none, fill-or-kill, minimum-quantity and post-only orders, and the terms that cannot combine.
/// </summary>
internal static class OrderTypes
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsPlain(OrderTerms terms) => !(terms.Iso || terms.PostOnly || terms.HasMinimum);

    /// <param name="open">The contracts that the order would have open.</param>
    public static Reason Check(Market market, Series series, OrderTerms terms, int open, bool isMarket) => terms switch
    {
        { Iso: true } when isMarket && !market.IsFirstRevision => Reason.ConflictingTerms,
        { PostOnly: true } when isMarket || terms.IsImmediate => Reason.ConflictingTerms,
        { MinQuantity: not 0 } when terms.MinQuantity < 0 || terms.MinQuantity > open => Reason.ConflictingTerms,
        { HasMinimum: true } when !series.IsOpen && series.Class.InSession => Reason.IocBeforeOpen,
        _ => Reason.None,
    };

    /// <summary>Names the field behind a reason that <see cref="Check"/> gave. Null for any other.</summary>
    public static string? Explain(Reason reason, OrderTerms terms, bool isMarket) => (reason, terms) switch
    {
        (Reason.IocBeforeOpen, { HasMinimum: true }) =>
            "A FOK, allOrNone or minQuantity order is not accepted until the series is open.",
        (not Reason.ConflictingTerms, _) => null,
        (_, { Iso: true }) when isMarket => "iso needs a price: an Intermarket Sweep Order is a limit order.",
        (_, { PostOnly: true }) => "postOnly cannot go with a market order, IOC, FOK, allOrNone or minQuantity.",
        _ => "minQuantity is from 1 to the order's open quantity.",
    };

    /// <summary>Counts only what could execute: up to the bound, and not the Market Maker's own.</summary>
    public static bool CanMeetMinimum(Market market, Order order, Price bound)
    {
        var (side, contra) = (order.Side, order.Series.Book[order.Side.Opposite()]);
        long needed = order.Terms.IsWhole ? order.Leaves : order.Terms.MinQuantity;
        OwnInterest.CatchUp(market, order.Series);
        for (var depth = 0; needed > 0 && depth < contra.Depth; depth++)
        {
            if (!side.Reaches(bound, new Price(contra.AtDepth(depth).Price)))
            {
                break;
            }

            var own = order.Has(OrderState.MarketMaker) ? OwnInterest.At(order, depth) : 0;
            needed -= contra.AtDepth(depth).Size - own;
        }

        return needed <= 0;
    }

    /// <summary>Rests at a price, or one MPV short of what it would lock or cross there, here or away.</summary>
    public static void RestPostOnly(Market market, Order order, Price wanted)
    {
        var (side, series) = (order.Side, order.Series);
        var contra = series.ReferenceBest(side.Opposite());
        var price = side.Reaches(wanted, contra) ? series.Settings.Increment.Behind(side, contra) : wanted;
        if (price <= Price.Zero || price > Price.Maximum)
        {
            Lifecycle.Cancel(market, order, Reason.PostOnly);
            return;
        }

        // If the away market should hold it back later, it comes back no further than this.
        order.Threshold = price;
        Lifecycle.Rest(market, order, price, price);
        if (price != order.Limit)
        {
            Lifecycle.Announce(market, order, Reason.PostOnly);
        }
    }
}
