namespace NomCloud.Matching.Tests;

/// <summary>
/// Two days of commands of every kind, from a seed. Prices are packed close and thresholds are low, so that the
/// rules keep running into each other.
/// </summary>
/// <param name="revision">Under the first, it keeps to the commands and fields of that revision.</param>
internal sealed class RandomDay(int seed, int revision = RulesRevisions.Current)
{
    private static readonly string[] Underlyings = ["XYZ", "ABC"];
    private static readonly string[] Makers = ["MM1", "MM2", "MM3", "MM4"];
    private static readonly string[] Exchanges = ["CBOE", "AMEX", "PHLX"];
    private static readonly OptionSeries[] Listed =
        [
            .. new[] { "XYZ260302C00055000", "XYZ270115C00050000", "XYZ270115P00050000", "ABC270115C00020000" }.Select(
                symbol => OptionSeries.Parse(symbol)),
        ];

    private readonly Random random = new(seed);
    private readonly List<(string Participant, string Id)> orders = [("F1", "none")];
    private readonly int tick = seed % 3 == 2 ? 5 : 1;

    // On a fast day, many commands fall within one Posting Period.
    private readonly int pace = seed % 2 == 0 ? 10 : 50;
    private readonly int lowest = seed % 5 == 0 ? 1 : 95;

    /// <summary>MM3 and MM4 belong to one firm, which has chosen that level.</summary>
    public static string MarketMakerOf(string participant) => participant == "MM4" ? "MM3" : participant;

    /// <summary>The commands, each made once the last has been applied so that routes can be answered.</summary>
    public IEnumerable<EngineCommand> Commands(MatchingEngine engine, int count = 600)
    {
        var now = EasternTime.Parse("2026-03-02T09:24");
        foreach (var instruction in SetUp())
        {
            yield return EngineCommand.Of(instruction) with { At = now, RulesRevision = revision };
        }

        for (var step = 0; step < count; step++)
        {
            now = step == count * 2 / 3 ? EasternTime.Parse("2026-03-03T09:28")
                : now.AddMilliseconds(random.Next(pace) == 0 ? random.Next(6_000 * pace) : random.Next(3_000 / pace));
            yield return Next(engine) with { At = now, RulesRevision = revision };
        }
    }

    private IEnumerable<Instruction> SetUp() =>
    [
        .. Underlyings.Select(underlying => new SetClass(underlying)
        {
            Allocation = Pick<Allocation>(),
            Increment = (Increment)(seed % 3),
            ValidWidth = Price.FromCents(tick * random.Next(4, 14)),
            DefinedRange = Price.FromCents(random.Next(0, 6)),
            AtrAmount = Price.FromCents(tick * random.Next(1, 5)),
            CancelTimerSeconds = 20,
            PurgeQuotesAtHalt = Newer(3) ? true : null,
        }),
        .. Listed.Select(series => new ListSeries(series, random.Next(2) == 0 ? null : AnyPrice())),
        .. Makers[2..]
            .Select(maker => new RegisterParticipant(maker)
            {
                Firm = "Acme",
                SelfTradeLevel = SelfTradeLevel.Firm,
            }),
        new RegisterParticipant("F1") { ReturnUnopenedOrders = true },
        new SetRisk("MM1", "XYZ", 5_000, 150, null),
        new SetRisk("MM2", "XYZ", 15_000, null, 25),
        new SetMultiTrigger(["MM1", "MM2"], 15_000, 2),
    ];

    private EngineCommand Next(MatchingEngine engine)
    {
        var (participant, id) = orders[random.Next(Math.Max(0, orders.Count - 20), orders.Count)];
        return random.Next(100) switch
        {
            < 40 => Order(),
            < 55 => EngineCommand.MarketMakerQuote(Pick(Makers), Pick(Listed), Quote(0)),
            < 68 => EngineCommand.AwayQuote(Pick(Exchanges), Pick(Listed), Quote(3)),
            < 74 => EngineCommand.Cancel(participant, id),
            < 80 => EngineCommand.Replace(
                participant,
                id,
                random.Next(2) == 0 ? null : NewId(participant),
                random.Next(20),
                random.Next(2) == 0 ? null : AnyPrice(),
                Newer(3) ? NewTerms() : null),
            < 87 when engine.Overview().Routes is [var route, ..] => EngineCommand.Of(random.Next(2) == 0
                ? new ReturnRoute(route.RouteId)
                : new FillRoute(route.RouteId, route.Price, random.Next(1, route.Quantity + 1), $"T{random.Next()}")),
            _ => EngineCommand.Of(Instruction()),
        };
    }

    private Instruction Instruction() => random.Next(24) switch
    {
        0 => new HaltTrading { Underlying = Pick(Underlyings) },
        2 when Newer(2) => new KillSwitch("MM2"),
        1 => random.Next(3) == 0 ? new HaltTrading { Series = Listed[1] } : new ResumeTrading { Series = Listed[1] },
        < 8 => new ResumeTrading { Underlying = Pick(Underlyings) },
        8 => new DeclareSelfHelp(Pick(Exchanges), random.Next(3) == 0),
        9 => new PurgeOwn(Pick(Makers), Pick(Underlyings)),
        10 => new MassCancel(random.Next(2) == 0 ? Pick(Makers) : $"F{random.Next(1, 4)}")
        {
            Side = random.Next(3) == 0 ? null : Pick<Side>(),
        },
        < 13 => new SetLimitState(Pick(Underlyings), random.Next(5) == 0 ? LimitState.Limit : LimitState.Normal),
        < 17 => new Reenter(Pick(Makers[..2]), null, random.Next(2) == 0),
        _ => new OpenUnderlying(Pick(Underlyings)),
    };

    private EngineCommand Order()
    {
        var capacity = Pick<Capacity>();
        var participant = capacity == Capacity.MarketMaker ? Pick(Makers) : $"F{random.Next(1, 4)}";
        var terms = new OrderTerms(participant, capacity, Pick<Side>())
        {
            TimeInForce = random.Next(2) == 0 ? TimeInForce.Day : AnyTimeInForce(),
            Protocol = Pick<Protocol>(),
            Routing = random.Next(3) == 0 ? Pick<RoutingOption>() : RoutingOption.Dnr,
            Iso = random.Next(15) == 0,
            AllOrNone = Newer(25),
            MinQuantity = Newer(20) ? random.Next(1, 12) : 0,
            PostOnly = Newer(12),
        };
        return EngineCommand.Order(
            NewId(participant), Pick(Listed), terms, random.Next(1, 5) * 5, random.Next(12) == 0 ? null : AnyPrice());
    }

    private StatedTerms NewTerms() => new()
    {
        Side = Newer(4) ? Pick<Side>() : null,
        TimeInForce = Newer(3) ? AnyTimeInForce() : null,
        Routing = Newer(4) ? Pick<RoutingOption>() : null,
        Iso = Newer(4),
        PostOnly = Newer(4) ? Newer(2) : null,
    };

    private TimeInForce AnyTimeInForce() => Newer(10) ? TimeInForce.Fok : (TimeInForce)random.Next(4);

    private bool Newer(int oneIn) => revision > RulesRevisions.First && random.Next(oneIn) == 0;

    private BidAsk Quote(int extraWidth)
    {
        var bid = lowest + random.Next(8);
        return new BidAsk(
            Ticks(bid), random.Next(6) * 5, Ticks(bid + extraWidth + random.Next(1, 9)), random.Next(6) * 5);
    }

    private string NewId(string participant)
    {
        orders.Add((participant, $"O{orders.Count}"));
        return orders[^1].Id;
    }

    private Price AnyPrice() => Ticks(lowest + random.Next(16));

    // Ten cents a step above 3.00 suits the standard increment, and a penny below it suits the other two.
    private Price Ticks(int count) => Price.FromCents(count * (tick == 5 && lowest > 1 ? 10 : tick));

    private T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];

    private T Pick<T>()
        where T : struct, Enum => Pick(Enum.GetValues<T>());
}
