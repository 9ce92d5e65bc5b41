namespace NomCloud.Matching;

/// <summary>§18(c)(2)(C): counts the purges of one Market Maker or a Group, across every underlying.</summary>
internal sealed class MultiTriggerThreshold(int periodMs, int allowed)
{
    private const long KeptForLateNews = TimeSpan.TicksPerMinute;

    public int PeriodMs => periodMs;

    public int Allowed => allowed;

    public List<Participant> Members { get; } = [];

    /// <summary>When each recent trigger happened, in order.</summary>
    public List<long> Triggers { get; } = [];

    /// <summary>Each participant named leaves the Group that it was in.</summary>
    public static Refusal Set(Market market, SetMultiTrigger setting)
    {
        var fault = setting switch
        {
            { Participants.Count: 0 } => "participants must name a Market Maker, or the members of a Group.",
            { PeriodMs: null, Triggers: null } => null,
            { PeriodMs: null or < 1 or > ClassSettings.LongestRiskPeriodMs } =>
                "periodMs is from 1 to 15,000, §18(c)(2)(C).",
            { Triggers: null or < 1 } => "triggers is at least 1.",
            _ => null,
        };
        if (fault is not null)
        {
            return Refusal.Setting(fault);
        }

        var group = setting is { PeriodMs: { } period, Triggers: { } count }
            ? new MultiTriggerThreshold(period, count)
            : null;
        foreach (var member in setting.Participants.Distinct().Select(market.Registry.ParticipantNamed))
        {
            member.MultiTrigger?.Members.Remove(member);
            member.MultiTrigger = group;
            group?.Members.Add(member);
        }

        market.Applied(setting);
        return Refusal.None;
    }

    public static Refusal FromAnotherEngine(Market market, CountTrigger trigger)
    {
        if (trigger.From.UtcTicks < Clock.Earliest || trigger.From.UtcTicks > market.Now + KeptForLateNews)
        {
            return Refusal.Invalid("from is before 1970, or more than a minute in the future.");
        }

        market.Applied(trigger);
        var participant = market.Registry.ParticipantNamed(trigger.Participant);
        if (trigger.Reached && !participant.AwaitsStaff)
        {
            participant.MultiTrigger?.Triggers.Clear();
            Purge(market, participant);
        }
        else if (!trigger.Reached && participant.BlockedFor != Reason.MultiTrigger)
        {
            participant.MultiTrigger?.Count(market, trigger.From.UtcTicks);
        }

        return Refusal.None;
    }

    /// <summary>A trigger counts at its own time, however late another engine's news of it comes.</summary>
    public void Count(Market market, long at)
    {
        var period = periodMs * TimeSpan.TicksPerMillisecond;
        Triggers.Insert(CountThrough(at), at);
        Triggers.RemoveRange(0, CountThrough(at - period - KeptForLateNews));
        for (var last = allowed - 1; last < Triggers.Count; last++)
        {
            if (Triggers[last] - Triggers[last - allowed + 1] < period)
            {
                Triggers.Clear();
                foreach (var member in Members)
                {
                    Purge(market, member);
                }
            }
        }
    }

    private static void Purge(Market market, Participant member)
    {
        if (!member.AwaitsStaff)
        {
            member.BlockedFor = Reason.MultiTrigger;
            AutomatedRemoval.Purge(market, member, null, Reason.MultiTrigger);
            Reentry.NotifyClearingFirm(market, member, Reason.MultiTrigger);
        }
    }

    private int CountThrough(long time)
    {
        var count = 0;
        while (count < Triggers.Count && Triggers[count] <= time)
        {
            count++;
        }

        return count;
    }
}
