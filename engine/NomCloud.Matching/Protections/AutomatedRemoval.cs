using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>§18(c)(2): the Percentage-Based and Volume-Based Thresholds, and the purge that they set off.</summary>
internal static class AutomatedRemoval
{
    public static Refusal Set(Market market, SetRisk thresholds)
    {
        if (market.Registry.FindClass(thresholds.Underlying) is not { } optionClass)
        {
            return Reason.UnknownUnderlying;
        }

        var fault = thresholds switch
        {
            { PeriodMs: < 1 or > ClassSettings.LongestRiskPeriodMs } => "periodMs is from 1 to 15,000, §18(c)(2)(A).",
            { Percentage: < 1 } => "percentage is at least 1, §18(c)(2)(A).",
            { Volume: < 1 } => "volume is at least 1, §18(c)(2)(B).",
            { Percentage: null, Volume: null } =>
                "A Market Maker must use a percentage, a volume or both, §18(c)(2)(G).",
            _ => null,
        };
        if (fault is not null)
        {
            return Refusal.Setting(fault);
        }

        var maker = market.Registry.ParticipantNamed(thresholds.Participant).MakerIn(optionClass);
        Expire(market, maker);
        maker.Thresholds = thresholds;
        market.Applied(thresholds);
        return Refusal.None;
    }

    /// <summary>Counts an execution. The purge waits until the incoming order has finished, (D)(ii).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Count(Market market, Order order, int contracts)
    {
        if (order.Has(OrderState.Designated))
        {
            CountDesignated(market, order, contracts);
        }
    }

    /// <summary>(D), and then (C) for each trigger.</summary>
    public static void PurgeTriggered(Market market)
    {
        foreach (var maker in market.Triggered)
        {
            (maker.PurgedFor, maker.Reached) = (maker.Reached, Reason.None);
            Purge(market, maker.Participant, maker.Class, maker.PurgedFor);
            maker.Participant.MultiTrigger?.Count(market, market.Now);
        }

        market.Triggered.Clear();
    }

    /// <summary>(E): its own request resets the periods of (A) and (B), but not the Multi-Trigger's.</summary>
    public static Refusal OnRequest(Market market, PurgeOwn request)
    {
        if (market.Registry.FindClass(request.Underlying) is not { } optionClass)
        {
            return Reason.UnknownUnderlying;
        }

        Purge(market, market.Registry.ParticipantNamed(request.Participant), optionClass, Reason.Requested);
        return Refusal.None;
    }

    /// <summary>Sends the Purge Notification Message, and removes what came over the designated protocols.</summary>
    /// <remarks>A kill switch removes everything.</remarks>
    /// <param name="only">Null for every class.</param>
    public static void Purge(Market market, Participant participant, OptionClass? only, Reason reason)
    {
        ref var e = ref market.Emit(EventKind.Purged);
        (e.Participant, e.Underlying, e.Reason) = (participant.Name, only?.Underlying, reason);
        foreach (var maker in participant.Makers)
        {
            if (only is null || maker.Class == only)
            {
                maker.Executions.Reset();
            }
        }

        using var loan = market.Scratch.Borrow(out var interest);
        participant.CopyInterest(only, interest);
        foreach (var order in interest)
        {
            market.Saving?.Keep(order.Series);
            if (order.IsQuote)
            {
                Lifecycle.End(market, order);
            }
            else if (order.Has(OrderState.Designated) || reason == Reason.KillSwitch)
            {
                Lifecycle.Cancel(market, order, reason);
            }
        }
    }

    private static void CountDesignated(Market market, Order order, int contracts)
    {
        var series = order.Series;
        var maker = order.Owner.MakerIn(series.Class);
        var (window, own) = (maker.Executions, maker.Thresholds);
        Expire(market, maker);
        var left = market.IsFirstRevision ? order.Leaves : market.OrderSizes.Available(maker, series, order.Side);
        window.Add(
            new CountedExecution(
                market.Now, MarketMaker.KeyOf(series, order.Side), series.Listing.Key.IsPut, contracts, left));
        var reached = window.IssuePercentage >= own?.Percentage ? Reason.Percentage
            : window.Volume >= (own is null ? series.Settings.DefaultVolume : own.Volume) ? Reason.Volume
            : Reason.None;
        if (reached != Reason.None && maker.Reached == Reason.None)
        {
            maker.Reached = reached;
            market.Triggered.Add(maker);
        }
    }

    private static void Expire(Market market, MarketMaker maker)
    {
        var periodMs = maker.Thresholds?.PeriodMs ?? maker.Class.Settings.DefaultPeriodMs;
        maker.Executions.Expire(through: market.Now - (periodMs * TimeSpan.TicksPerMillisecond));
    }
}
