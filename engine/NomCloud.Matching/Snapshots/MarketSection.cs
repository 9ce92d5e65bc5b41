namespace NomCloud.Matching;

/// <summary>A snapshot's body. In this folder, each Write is followed by the Read that mirrors it.</summary>
internal static class MarketSection
{
    public static void Write(Market market, ref ByteWriter w)
    {
        w.Whole(market.Now);
        w.Whole(market.Sequence);
        w.Json(new Common(
            market.Day.SpecialClosures,
            market.Exchanges.Names,
            market.Exchanges.SelfHelp,
            [
                .. market.Corrections.Select(pair => new Revision(pair.Key, pair.Value))
                    .OrderBy(each => each.Trade.ToString(), StringComparer.Ordinal),
            ])
        {
            RulesRevision = market.RulesRevision,
            MarketHalts = market.MarketHalts,
            ClosureMessages = market.Day.ClosureMessages,
        });
        w.Whole(market.Registry.Participants.Count);
        foreach (var participant in market.Registry.Participants)
        {
            ParticipantSection.Write(participant, ref w);
        }

        w.Whole(market.Registry.Classes.Count);
        foreach (var optionClass in market.Registry.Classes)
        {
            ClassSection.Write(market, optionClass, ref w);
        }

        ParticipantSection.WriteThresholds(market, ref w);
        OrderSection.WriteRoutes(market, ref w);
        WriteTimers(market.Timers, ref w);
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
    }

    private readonly record struct Revision(TradeId Trade, int Number);
}
