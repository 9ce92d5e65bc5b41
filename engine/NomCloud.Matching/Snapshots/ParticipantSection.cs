using System.Buffers;

namespace NomCloud.Matching;

/// <summary>
/// A copy of a participant and its thresholds, for a snapshot. Other sections name a participant by its index.
/// </summary>
internal sealed class ParticipantSection(Participant participant)
{
    private readonly RegisterParticipant registration = participant.Registration;
    private readonly Reason blockedFor = participant.BlockedFor;
    private readonly bool requestedReentry = participant.RequestedReentry;
    private readonly KeyValuePair<ulong, ulong>[] usedIds = [.. participant.UsedIds.Runs];
    private readonly List<MakerCopy> makers = participant.Makers.ConvertAll(
        maker => new MakerCopy(maker.Class.Index, maker.Thresholds, maker.PurgedFor, [.. maker.Executions.Executions]));

    public void Write(ref ByteWriter w)
    {
        w.Json(registration);
        w.Whole((int)blockedFor);
        w.Flag(requestedReentry);
        w.Whole(usedIds.Length);
        foreach (var (run, bits) in usedIds)
        {
            w.Whole((long)run);
            w.Whole((long)bits);
        }
    }

    public static void Read(Market market, ref ByteReader r)
    {
        var registration = r.Json<RegisterParticipant>();
        var participant = market.Registry.ParticipantNamed(registration.Participant);
        participant.Registration = registration;
        participant.BlockedFor = r.Version > 1 ? r.Choice<Reason>() : r.Flag() ? Reason.MultiTrigger : Reason.None;
        participant.RequestedReentry = r.Flag();
        for (var count = r.Count(); count > 0; count--)
        {
            participant.UsedIds.Add((ulong)r.Whole(), (ulong)r.Whole());
        }
    }

    public static Participant ReadIndex(Market market, ref ByteReader r) => market.Registry.Participants[r.Int()];

    public static void WriteGroups(Market market, ref ByteWriter w)
    {
        var groups = market.Registry.Participants.Select(each => each.MultiTrigger)
            .OfType<MultiTriggerThreshold>()
            .Distinct()
            .ToList();
        w.Whole(groups.Count);
        foreach (var group in groups)
        {
            w.Whole(group.PeriodMs);
            w.Whole(group.Allowed);
            WriteAll([.. group.Members.Select(member => (long)member.Index)], ref w);
            WriteAll([.. group.Triggers], ref w);
        }
    }

    public void WriteMakers(IBufferWriter<byte> output)
    {
        var w = new ByteWriter(output);
        w.Whole(makers.Count);
        foreach (var maker in makers.OrderBy(each => each.Class))
        {
            WriteMaker(maker, ref w);
        }

        w.Flush();
    }

    public static void ReadThresholds(Market market, ref ByteReader r)
    {
        for (var groups = r.Count(); groups > 0; groups--)
        {
            var group = new MultiTriggerThreshold(r.Int(), r.Int());
            for (var count = r.Count(); count > 0; count--)
            {
                group.Members.Add(ReadIndex(market, ref r));
                group.Members[^1].MultiTrigger = group;
            }

            for (var count = r.Count(); count > 0; count--)
            {
                group.Triggers.Add(r.Time());
            }
        }

        foreach (var participant in market.Registry.Participants)
        {
            for (var count = r.Count(); count > 0; count--)
            {
                ReadMaker(participant.MakerIn(market.Registry.Classes[r.Int()]), ref r);
            }
        }
    }

    private static void WriteMaker(MakerCopy maker, ref ByteWriter w)
    {
        w.Whole(maker.Class);
        w.Json(maker.Thresholds);
        w.Whole((int)maker.PurgedFor);
        w.Whole(maker.Executions.Length);
        foreach (var execution in maker.Executions)
        {
            w.Whole(execution.At);
            w.Whole(execution.Key);
            w.Flag(execution.IsPut);
            w.Whole(execution.Contracts);
            w.Whole(execution.Left);
        }
    }

    private static void ReadMaker(MarketMaker maker, ref ByteReader r)
    {
        (maker.Thresholds, maker.PurgedFor) = (r.OptionalJson<SetRisk>(), r.Choice<Reason>());
        for (var count = r.Count(); count > 0; count--)
        {
            maker.Executions.Add(new CountedExecution(r.Time(), r.Int(), r.Flag(), r.Int(1), r.Size()));
        }
    }

    private static void WriteAll(long[] values, ref ByteWriter w)
    {
        w.Whole(values.Length);
        foreach (var value in values)
        {
            w.Whole(value);
        }
    }

    private readonly record struct MakerCopy(
        int Class, SetRisk? Thresholds, Reason PurgedFor, CountedExecution[] Executions);
}
