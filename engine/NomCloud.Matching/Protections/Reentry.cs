namespace NomCloud.Matching;

/// <summary>§18(c)(2)(F).</summary>
internal static class Reentry
{
    public static Refusal Request(Market market, Reenter request)
    {
        var only = request.Underlying is { } underlying ? market.Registry.FindClass(underlying) : null;
        if (request.Underlying is not null && only is null)
        {
            return Reason.UnknownUnderlying;
        }

        var participant = market.Registry.ParticipantNamed(request.Participant);
        var needsStaff = participant.AwaitsStaff;
        if (needsStaff && !request.ByStaff)
        {
            participant.RequestedReentry = true;
            market.Emit(EventKind.ReentryRequested).Participant = participant.Name;
            return Refusal.None;
        }

        only = needsStaff ? null : only;
        (participant.BlockedFor, participant.RequestedReentry) = (Reason.None, false);
        foreach (var maker in participant.Makers)
        {
            if (only is null || maker.Class == only)
            {
                maker.PurgedFor = Reason.None;
            }
        }

        ref var e = ref market.Emit(EventKind.Reentered);
        (e.Participant, e.Underlying) = (participant.Name, only?.Underlying);
        if (needsStaff)
        {
            NotifyClearingFirm(market, participant, Reason.Reentry);
        }

        return Refusal.None;
    }

    public static void NotifyClearingFirm(Market market, Participant maker, Reason reason)
    {
        if (maker.Registration is { NotifyClearingFirm: true, ClearingFirm: { } firm })
        {
            ref var e = ref market.Emit(EventKind.ClearingNotice);
            (e.Participant, e.Detail, e.Reason) = (firm, maker.Name, reason);
        }
    }
}
