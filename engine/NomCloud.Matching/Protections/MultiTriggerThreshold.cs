namespace NomCloud.Matching;

/// <summary>§18(c)(2)(C): counts the purges of one Market Maker or a Group, across every underlying.</summary>
internal sealed class MultiTriggerThreshold(int periodMs, int allowed)
{
    public int PeriodMs => periodMs;

    public int Allowed => allowed;

    public List<Participant> Members { get; } = [];

    /// <summary>When each trigger still in the period happened.</summary>
    public Queue<long> Triggers { get; } = new();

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

    public void Count(Market market)
    {
        while (Triggers.TryPeek(out var oldest) && oldest <= market.Now - (periodMs * TimeSpan.TicksPerMillisecond))
        {
            Triggers.Dequeue();
        }

        Triggers.Enqueue(market.Now);
        if (Triggers.Count < allowed)
        {
            return;
        }

        Triggers.Clear();
        foreach (var member in Members)
        {
            if (!member.AwaitsStaff)
            {
                member.BlockedFor = Reason.MultiTrigger;
                AutomatedRemoval.Purge(market, member, null, Reason.MultiTrigger);
                Reentry.NotifyClearingFirm(market, member, Reason.MultiTrigger);
            }
        }
    }
}
