using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>
/// Commands in, events out. The same commands always give the same events: there is no I/O, clock, thread or
/// randomness here. One thread at a time may use an instance.
/// </summary>
public sealed class MatchingEngine
{
    /// <summary>The fewest commands that are worth naming ahead to <see cref="Anticipate"/>.</summary>
    public const int AnticipationDistance = Lookahead.Distance;

    private readonly Market market;
    private readonly Lookahead lookahead;
    private readonly SingleThread thread = new();

    public MatchingEngine()
        : this(new Market())
    {
    }

    private MatchingEngine(Market market) => (this.market, lookahead) = (market, new Lookahead(market));

    public DateTimeOffset Now => new(market.Now, TimeSpan.Zero);

    /// <summary>The number of the last event.</summary>
    public long Sequence => market.Sequence;

    /// <summary>When the engine next needs a tick. Null until the first command.</summary>
    public DateTimeOffset? NextTimer =>
        market.Now == 0 ? null : new DateTimeOffset(Math.Min(market.Timers.NextDue, market.Day.EndsAt), TimeSpan.Zero);

    public StateUsage Usage => StateUsage.Of(market.Size);

    /// <exception cref="InvalidDataException">
    /// The snapshot is damaged, or of a version that this build cannot read.
    /// </exception>
    public static MatchingEngine Load(Stream snapshot) => new(Snapshot.Read(snapshot));

    public void Save(Stream snapshot)
    {
        using var whole = new MemoryStream();
        var running = market.Saving;
        BeginSnapshot().WriteTo(whole, step => step());
        market.Saving = running;
        whole.WriteTo(snapshot);
    }

    /// <summary>
    /// Fixes the moment of a snapshot, which can be written while commands go on. An earlier one that is not finished
    /// is given up.
    /// </summary>
    public RunningSnapshot BeginSnapshot()
    {
        thread.AssertIdle();
        return new RunningSnapshot(market);
    }

    /// <summary>
    /// Appends the events of the timers due by the command's time, and then the command's own. A command that cannot
    /// be carried out gives a rejection, never an exception. A time before <see cref="Now"/> counts as now.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Apply(in EngineCommand command, EventBuffer events)
    {
        // Compiled into a caller's loop, this would lose its registers to that loop's.
        var market = this.market;
        thread.Enter();
        lookahead.BeforeCommand(command);
        Prepare(command, events);
        market.Saving?.KeepFor(market, command);
        Dispatch.Run(market, command);
        Dissemination.Finish(market);
        Clock.Advance(market, market.Now);
        Invariants.AssertIfSmall(market);
        thread.Leave();
    }

    /// <summary>
    /// Names a command that is to be applied, so that the memory it needs is loaded by its turn. It is best to name a
    /// whole batch, in order, before applying any of it. This is optional, and changes no result.
    /// </summary>
    public void Anticipate(in EngineCommand command) => lookahead.Add(command);

    /// <summary>Does only the first half of <see cref="Apply"/>, for a caller that wants the two apart.</summary>
    public void Advance(in EngineCommand next, EventBuffer events)
    {
        thread.Enter();
        Prepare(next, events);
        thread.Leave();
    }

    /// <summary>Why a series has not opened, or why it opened as it did. Null if it is not listed.</summary>
    public OpeningExplanation? Explain(OptionSeries series) =>
        market.Registry.FindSeries(series) is { } listed ? OpeningExplanation.Of(market, listed) : null;

    /// <summary>The settings that the filings require the exchange to publish, by underlying.</summary>
    public IReadOnlyDictionary<string, ClassSettings> Settings() =>
        market.Registry.Classes.ToDictionary(each => each.Underlying, each => each.Settings);

    public MarketOverview Overview() => MarketOverview.Of(market);

    /// <summary>What keeps one participant from quoting or trading. Empty if nothing does.</summary>
    public IReadOnlyList<Lockout> LockoutsOf(string participant) =>
        market.Registry.FindParticipant(participant) is { } known ? [.. Lockout.Of(known)] : [];

    /// <param name="underlying">Null for every series.</param>
    public IReadOnlyList<BestQuote> BestQuotes(string? underlying = null) => BestQuote.Of(market, underlying);

    /// <summary>The number of each underlying's last bus message.</summary>
    public IReadOnlyDictionary<string, long> MessageSequences() =>
        market.Registry.Classes.ToDictionary(each => each.Underlying, each => each.MessageSequence);

    /// <summary>Appends, as the tape's kinds of event, all that is in force. It uses up no sequence number.</summary>
    public void DescribeInForce(EventBuffer events) => InForce.Describe(market, events);

    /// <exception cref="InvalidOperationException">The state contradicts itself.</exception>
    internal void CheckInvariants() => Invariants.Check(market);

    /// <inheritdoc cref="Market.BeforeTimer"/>
    internal void BeforeEachTimer(Action<string> action) => market.BeforeTimer = action;

    private void Prepare(in EngineCommand command, EventBuffer events)
    {
        if (market.Events != events)
        {
            market.Events = events;
        }

        if (command.RulesRevision > market.RulesRevision)
        {
            RulesRevisions.Upgrade(market);
        }

        Clock.Advance(market, command.Ticks);
    }
}
