using System.Buffers;

namespace NomCloud.Matching;

/// <summary>
/// A snapshot's body around its classes. It is copied at once, and may be written later on any thread. In this folder,
/// each Write is followed by the Read that mirrors it.
/// </summary>
internal sealed class MarketSection
{
    private readonly (long Now, long Sequence, int Classes) counts;
    private readonly Common common;
    private readonly List<ParticipantSection> participants;
    private readonly ArrayBufferWriter<byte> groups = new();
    private readonly ArrayBufferWriter<byte> routesAndTimers = new();

    public MarketSection(Market market)
    {
        counts = (market.Now, market.Sequence, market.Registry.Classes.Count);
        common = new Common(
            [.. market.Day.SpecialClosures],
            [.. market.Exchanges.Names],
            market.Exchanges.SelfHelp,
            [.. market.Corrections.Select(pair => new Revision(pair.Key, pair.Value))])
        {
            RulesRevision = market.RulesRevision,
            MarketHalts = [.. market.MarketHalts],
            ClosureMessages = market.Day.ClosureMessages,
            StateLimit = market.Size is { LimitMegabytes: StateSize.DefaultMegabytes, GatewayMegabytes: 0 }
                ? null
                : new Limit(market.Size.LimitMegabytes, market.Size.GatewayMegabytes),
        };
        participants = market.Registry.Participants.ConvertAll(each => new ParticipantSection(each));
        var w = new ByteWriter(groups);
        ParticipantSection.WriteGroups(market, ref w);
        w.Flush();
        w = new ByteWriter(routesAndTimers);
        OrderSection.WriteRoutes(market, ref w);
        WriteTimers(market.Timers, ref w);
        w.Flush();
    }

    public void WriteBeforeClasses(IBufferWriter<byte> output)
    {
        var w = new ByteWriter(output);
        w.Whole(counts.Now);
        w.Whole(counts.Sequence);
        w.Json(common with
        {
            Corrections = [.. common.Corrections.OrderBy(each => each.Trade.ToString(), StringComparer.Ordinal)],
        });
        w.Whole(participants.Count);
        foreach (var participant in participants)
        {
            participant.Write(ref w);
        }

        w.Whole(counts.Classes);
        w.Flush();
    }

    public void WriteAfterClasses(IBufferWriter<byte> output)
    {
        output.Write(groups.WrittenSpan);
        participants.ForEach(participant => participant.WriteMakers(output));
        output.Write(routesAndTimers.WrittenSpan);
    }

    public static Market Read(ref ByteReader r)
    {
        var market = new Market { Now = r.Time(), Sequence = r.Whole() };
        Restore(market, r.Json<Common>());
        for (var count = r.Count(); count > 0; count--)
        {
            ParticipantSection.Read(market, ref r);
        }

        for (var count = r.Count(); count > 0; count--)
        {
            ClassSection.Read(market, ref r);
        }

        ParticipantSection.ReadThresholds(market, ref r);
        OrderSection.ReadRoutes(market, ref r);
        ReadTimers(market, ref r);
        market.Size.Recount(market);
        return market;
    }

    private static void Restore(Market market, Common common)
    {
        if (market.Now != 0)
        {
            market.Day.MoveTo(EasternTime.DateOf(new DateTimeOffset(market.Now, TimeSpan.Zero)));
        }

        foreach (var closure in common.SpecialClosures)
        {
            market.Day.Add(closure);
        }

        foreach (var name in common.Exchanges)
        {
            market.Exchanges.NumberOf(name);
        }

        foreach (var revision in common.Corrections)
        {
            market.Corrections.Add(revision.Trade, revision.Number);
        }

        market.MarketHalts.AddRange(common.MarketHalt is { } only ? [only] : common.MarketHalts);
        (market.Exchanges.SelfHelp, market.Day.ClosureMessages) = (common.SelfHelp, common.ClosureMessages);
        market.RulesRevision = ByteReader.RulesRevision(common.RulesRevision);
        if (common.StateLimit is { } limit)
        {
            market.Size.Set(limit.Megabytes, limit.GatewayMegabytes);
        }
    }

    /// <summary>
    /// A Posting Period's timer names its order by handle, which a load changes, so it goes with the order.
    /// </summary>
    private static void WriteTimers(Timers timers, ref ByteWriter w)
    {
        var pending = timers.Pending.Where(timer => timer.Kind != TimerKind.PostingPeriod).ToList();
        w.Whole(timers.LastId);
        w.Whole(pending.Count);
        foreach (var timer in pending)
        {
            w.Whole(timer.Due);
            w.Whole(timer.Id);
            w.Whole((int)timer.Kind);
            w.Whole(timer.Subject);
        }
    }

    private static void ReadTimers(Market market, ref ByteReader r)
    {
        market.Timers.LastId = r.Whole();
        for (var count = r.Count(); count > 0; count--)
        {
            market.Timers.Restore(
                new DueTimer(r.Time(), r.Whole(), r.Choice<TimerKind>(), r.Int(0, market.Registry.Classes.Count - 1)));
        }
    }

    private sealed record Common(
        IReadOnlyCollection<DateOnly> SpecialClosures,
        IReadOnlyList<string> Exchanges,
        ulong SelfHelp,
        IReadOnlyList<Revision> Corrections)
    {
        /// <summary>Only version 1 has this, and it has none of the rest.</summary>
        public Halt? MarketHalt { get; init; }

        public int RulesRevision { get; init; } = RulesRevisions.First;

        public IReadOnlyList<Halt> MarketHalts { get; init; } = [];

        public long ClosureMessages { get; init; }

        /// <summary>Null for the default.</summary>
        public Limit? StateLimit { get; init; }
    }

    private sealed record Limit(int Megabytes, int GatewayMegabytes);

    private readonly record struct Revision(TradeId Trade, int Number);
}
