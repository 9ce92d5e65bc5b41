namespace NomCloud.Matching;

/// <summary>The commands that cancel many of a participant's orders and quotes at once.</summary>
internal static class MassCancels
{
    public static Refusal Run(Market market, MassCancel request)
    {
        var series = request.Series is { } symbol ? market.Registry.FindSeries(symbol) : null;
        var optionClass = request.Underlying is { } underlying ? market.Registry.FindClass(underlying) : series?.Class;
        if ((request.Series is not null && series is null) || (request.Underlying is not null && optionClass is null))
        {
            return request.Series is not null && series is null ? Reason.UnknownSeries : Reason.UnknownUnderlying;
        }

        if (series is not null && series.Class != optionClass && !market.IsFirstRevision)
        {
            return Refusal.Invalid($"The series is listed on {series.Class.Underlying}.");
        }

        var participant = market.Registry.ParticipantNamed(request.Participant);
        using var loan = market.Scratch.Borrow(out var interest);
        participant.CopyInterest(optionClass, interest);
        var count = 0;
        foreach (var order in interest)
        {
            if (order.IsLive && (series is null || order.Series == series) && Covers(request, order.Terms))
            {
                market.Saving?.Keep(order.Series);
                Cancel(market, order, request);
                count++;
            }
        }

        if (request is { Series: null, Side: null, Account: null, Port: null or "", Protocol: not Protocol.Fix }
            && !market.IsFirstRevision)
        {
            ResetThresholds(participant, optionClass, interest);
        }

        ref var e = ref market.Emit(EventKind.MassCancelled);
        e.Participant = request.Participant;
        e.RequestId = request.RequestId;
        e.Quantity = count;
        e.Detail = request;
        return Refusal.None;
    }

    /// <summary>Cancels everything, and blocks the participant until staff allow re-entry.</summary>
    public static Refusal Kill(Market market, KillSwitch request)
    {
        var participant = market.Registry.ParticipantNamed(request.Participant);
        (participant.BlockedFor, participant.RequestedReentry) = (Reason.KillSwitch, false);
        AutomatedRemoval.Purge(market, participant, null, Reason.KillSwitch);
        Reentry.NotifyClearingFirm(market, participant, Reason.KillSwitch);
        return Refusal.None;
    }

    private static void Cancel(Market market, Order order, MassCancel request)
    {
        if (order.IsQuote && request.Side is not null && !market.IsFirstRevision)
        {
            Lifecycle.RemoveSide(market, order, Reason.Requested);
        }
        else
        {
            Lifecycle.Cancel(market, order, Reason.Requested);
        }
    }

    /// <summary>§18(c)(2)(E), in each class where nothing over the designated protocols has been left.</summary>
    private static void ResetThresholds(Participant participant, OptionClass? only, List<Order> interest)
    {
        interest.RemoveAll(static order => !order.IsResting || !order.Has(OrderState.Designated));
        var kept = interest.Count == 0 ? null : interest.Select(order => order.Series.Class).ToHashSet();
        foreach (var maker in participant.Makers)
        {
            if ((only ?? maker.Class) == maker.Class && kept?.Contains(maker.Class) != true)
            {
                maker.Executions.Reset();
            }
        }
    }

    private static bool Covers(MassCancel request, OrderTerms terms) =>
        (request.Side ?? terms.Side) == terms.Side
        && (request.Protocol ?? terms.Protocol) == terms.Protocol
        && (request.Account ?? terms.Account) == terms.Account
        && (request.Port is null || request.Port == (terms.Port ?? ""))
        && !(request.KeepGtc && terms.TimeInForce == TimeInForce.Gtc);
}
