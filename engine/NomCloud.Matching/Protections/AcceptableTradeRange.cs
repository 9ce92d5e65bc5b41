using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>§18(b)(1): an order's range. It keeps that range until a Posting Period of its own has ended.</summary>
internal static class AcceptableTradeRange
{
    /// <summary>For an order that has just been received, or whose series opens afresh.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Reset(Order order) => (order.Threshold, order.AtrInstances) = (order.Side.MarketLimit(), 0);

    /// <summary>Gives an order its first instance of the range.</summary>
    public static void Begin(Order order, Price reference) =>
        (order.Threshold, order.AtrInstances) = (ThresholdPrice(order, reference), 1);

    /// <summary>
    /// (A): gives an order whose Posting Period has ended a new range, from its price or a better one.
    /// </summary>
    public static void Advance(Order order, Price nationalBest)
    {
        order.Threshold = ThresholdPrice(order, order.Side.Better(order.Price, nationalBest));
        order.AtrInstances++;
    }

    /// <summary>Whether an order has a range that stops short of the one that it would get on arriving now.</summary>
    public static bool IsNarrowerThanNew(Order order)
    {
        var contra = order.Side.Opposite();
        return order.AtrInstances > 0
            && order.Series.NationalBest(contra) is var reference && reference != contra.NoPrice()
            && !order.Side.Reaches(order.Threshold, ThresholdPrice(order, reference));
    }

    /// <summary>How far an order may go now: to its limit, its Threshold Price, and never past its leader.</summary>
    public static Price Reach(Order order)
    {
        var reach = order.Side.Worse(order.Limit, order.Threshold);
        return order.Series.Postings?.Front(order.Side) is { } front && front != order
            ? order.Side.Worse(reach, front.Price)
            : reach;
    }

    /// <summary>The outer limit of the range, rounded inward to the increment and never below one MPV.</summary>
    private static Price ThresholdPrice(Order order, Price reference)
    {
        var (side, settings) = (order.Side, order.Series.Settings);
        var outer = side.Beyond(reference, settings.AtrAmount.At(reference));
        outer = Price.Min(Price.Max(outer, settings.Increment.Lowest()), Price.Maximum);
        return side.Better(settings.Increment.RoundInward(side, outer), reference);
    }
}
