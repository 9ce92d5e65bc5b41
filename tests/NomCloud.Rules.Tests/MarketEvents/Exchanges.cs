namespace NomCloud.Rules.Tests.MarketEvents;

/// <summary>
/// Some exchanges' days in memory, their Officials, and a network that loses, repeats, reorders and partitions. Each
/// exchange takes the calls that the Function App makes.
/// </summary>
internal sealed class Exchanges
{
    private static readonly DateTimeOffset Ten = EasternTime.Parse("2026-03-02T10:00:00");
    private static readonly string[] Classes = ["AAA", "BBB", "CCC"];

    private readonly List<(int To, EventMessage Message)> inFlight = [];
    private readonly Random random;
    private readonly string[] names;
    private readonly int[] sides;
    private readonly bool separate;

    /// <param name="separate">They all speak <see cref="ProtocolFeatures.SeparateEvents"/>.</param>
    public Exchanges(int seed, bool separate)
    {
        (random, this.separate) = (new Random(seed), separate);
        names = [.. "NOM BX PHLX ISE C2".Split(' ').Take(random.Next(3, 6))];
        (sides, Days) = (new int[names.Length], [.. names.Select(name => new MarketDay(name, []))]);
    }

    public static MarketEventRules Rules { get; } = new(RuleEdition.Of2015);

    public MarketDay[] Days { get; }

    public List<EventScope> Suspicions { get; } = [];

    public bool LeftAnyOut { get; private set; }

    /// <summary>Some Officials suspect, propose and accept, over a network that is at fault.</summary>
    public void PlayBadly()
    {
        var partitions = random.Next(2) == 0;
        for (var steps = random.Next(20, 400); steps > 0; steps--)
        {
            var at = random.Next(names.Length);
            var open = Days[at].Events.Where(market => market.IsOpen).ToArray();
            var market = open.Length == 0 ? null : open[random.Next(open.Length)];
            Action act = random.Next(100) switch
            {
                < 2 when partitions => Partition,
                < 8 when Suspicions.Count < 5 => () => Suspect(at),
                < 11 when market is not null => () => Propose(at, market, silent: []),
                < 26 when market is not null => () => Accept(at, market),
                < 40 => () => Advance(at),
                < 42 => () => Remind(at),
                _ => DeliverSome,
            };
            act();
        }
    }

    /// <summary>
    /// The messages flow again, and the Officials settle all that is open. Returns whether that ended.
    /// </summary>
    public bool Settle()
    {
        Array.Clear(sides);
        for (var round = 0; round < 40; round++)
        {
            var before = Days.ToArray();
            Exchange();
            foreach (var at in Enumerable.Range(0, names.Length))
            {
                foreach (var id in Days[at].Events.Select(market => market.Id))
                {
                    // Officials propose again, one at a time, if what is on the table leads nowhere.
                    if (Days[at][id] is { IsOpen: true } market && Accept(at, market) is false
                        && round % names.Length == at)
                    {
                        // After a split, an event that goes on here may have ended there, so that no answer comes.
                        Propose(at, market, LeftAnyOut && round > 10 ? market.Awaited(names) : []);
                    }
                }

                Exchange();
            }

            if (Days.SequenceEqual(before) && !Days.Any(day => day.Events.Any(market => market.IsOpen)))
            {
                return true;
            }
        }

        return false;
    }

    private void Exchange()
    {
        foreach (var at in Enumerable.Range(0, names.Length))
        {
            Advance(at);
            Remind(at);
        }

        for (; inFlight.Count > 0; inFlight.RemoveAt(0))
        {
            Deliver(inFlight[0].To, inFlight[0].Message);
        }
    }

    private void Partition()
    {
        foreach (var at in Enumerable.Range(0, names.Length))
        {
            sides[at] = random.Next(2);
        }
    }

    private void Suspect(int at)
    {
        var from = Ten.AddMinutes(random.Next(4) * 10);
        Suspicions.Add(new(from, from.AddMinutes(random.Next(1, 25))) { Underlyings = [Classes[random.Next(3)]] });
        Change(at, Days[at].Suspecting(Suspicions[^1], "An Official", null, separate, Ten).Day);
    }

    // An Official leaves out those who are cut off, and those who have determined and so will accept nothing more.
    private void Propose(int at, MarketEvent market, IReadOnlyList<string> silent)
    {
        var gone = names.Where(
            (name, other) => sides[other] != sides[at] || market.PositionOf(name)?.Determined is not null);
        string[] without = [.. gone.Union(silent)];
        LeftAnyOut |= without.Length > 0;
        var proposal = market.Draft(EventTerms.Of(market.Own.Suspected), [.. names.Except(without)], Days[at]);
        market = market.With(proposal with { Without = without }, "An Official", Ten);
        Change(at, Days[at].With(market.ConsentedTo(proposal.Id, "An Official", null, Ten), Ten));
    }

    private bool Accept(int at, MarketEvent market)
    {
        if (market.AwaitsConsent)
        {
            Change(at, Days[at].With(market.ConsentedTo(market.OnTheTable!.Id, "An Official", null, Ten), Ten));
        }

        return market.AwaitsConsent;
    }

    // Three exchanges' statistics make an event significant under an odd proposal, and never under an even one.
    private void Advance(int at)
    {
        foreach (var id in Days[at].Events.Select(market => market.Id))
        {
            var market = Days[at][id];
            var basis = (market.Accepting ?? market.OnTheTable)?.Id;
            var statistics =
                new EventStatistics(10_000_000 * ((basis?.Number ?? 0) % 2), at + (basis?.By.Length ?? 0), 0, 0);
            var measured = new Measurement(basis, market.Own.Suspected, 1, statistics, Settled: true, 0);
            market = market.IsOpen ? market.With(measured) : market;
            Change(at, Days[at].With(market.Determined(Rules, Ten), Ten));
        }
    }

    private void Remind(int at)
    {
        var partners = names.Except([names[at]]).ToList();
        foreach (var market in Days[at].Events)
        {
            foreach (var name in market.Determination is null ? market.Awaited(partners) : market.Unconfirmed(partners))
            {
                Send(name, [.. market.OwnMessages(), market.Reminder()]);
            }
        }
    }

    private void DeliverSome()
    {
        for (var count = random.Next(1, 8); count > 0 && inFlight.Count > 0; count--)
        {
            var (place, fate) = (random.Next(inFlight.Count), random.Next(10));
            var (to, message) = inFlight[place];
            inFlight.RemoveRange(place, fate == 0 ? 0 : 1);
            if (fate != 1 && sides[to] == sides[Array.IndexOf(names, message.From)])
            {
                Deliver(to, message);
            }
        }
    }

    private void Deliver(int to, EventMessage message)
    {
        message = message with { Speaks = separate ? ProtocolFeatures.All : null };
        if (message is EventReminder)
        {
            Send(message.From, Days[to].About(message) is { } market ? Days[to].AnswerTo(market) : []);
            return;
        }

        Change(to, Days[to].Hearing(message, Ten));

        // The Officials are told of this, and open an event for it.
        if (Days[to].Unsettled(message) is { } scope)
        {
            Change(to, Days[to].Suspecting(scope, message.From, null, separate, Ten).Day);
        }
    }

    private void Change(int at, MarketDay day)
    {
        var said = Days[at].Events.SelectMany(market => market.OwnMessages())
            .ToHashSet(ReferenceEqualityComparer.Instance);
        var news = day.Events.SelectMany(market => market.OwnMessages()).Where(message => !said.Contains(message))
            .ToList();
        Days[at] = day;
        foreach (var name in names.Except([names[at]]))
        {
            Send(name, news);
        }
    }

    private void Send(string to, IEnumerable<EventMessage> messages) =>
        inFlight.AddRange(messages.Select(message => (Array.IndexOf(names, to), message)));
}
