using NomCloud.Platform.Tests.Faults;
using NomCloud.Platform.Tests.Stories;

namespace NomCloud.Platform.Tests.Days;

internal sealed record Day(DateOnly Date, IReadOnlyList<IStory> Stories, ILookup<Hour, TimedFault> Faults);

/// <summary>
/// All that a seed settles: who trades, files and decides what, and which faults come at which hour.
/// </summary>
internal sealed class Script(int seed, bool withPartner = false)
{
    /// <summary>The days run over a weekend and the change to daylight saving.</summary>
    public static readonly DateOnly FirstDay = new(2026, 3, 5);

    private static readonly string[] Underlyings = ["AAA", "BBB", "CCC"];

    private readonly Random random = new(seed);
    private int series;

    /// <summary>As many days as it takes to reach a number of kills, and at least one.</summary>
    /// <param name="daily">The faults of each day, by lane.</param>
    /// <param name="sets">How many of each kind of story a day has.</param>
    public List<Day> Draw(Fault[][] daily, int sets, int kills)
    {
        var planned = daily.SelectMany((faults, lane) => faults.Select(fault => (Fault: fault, Lane: lane))).ToList();
        var killsADay = planned.Count(each => FaultCounts.IsKill(each.Fault))
            + Enum.GetValues<Hour>().Count(Hours.EndsInOutage);
        List<Day> days = [];
        for (var date = FirstDay; days.Count == 0 || days.Count * killsADay < kills;)
        {
            var stories = Enumerable.Range(0, sets).SelectMany(_ => DrawSet()).Append(DrawEvent())
                .Concat(Enumerable.Range(0, withPartner ? sets : 0).SelectMany(_ => DrawLinkage()));
            var faults = Shuffled(planned).ToLookup(
                _ => Pick(Hour.Morning, Hour.Later, Hour.Later, Hour.Midday, Hour.NextMorning),
                each => new TimedFault(each.Fault, random.NextDouble(), each.Lane));
            days.Add(new Day(date, Shuffled(stories), faults));
            date = ExchangeCalendar.Standard.NextTradingDay(date);
        }

        return days;
    }

    private IEnumerable<IStory> DrawSet() =>
    [
        new Filing(DrawDeal(), Hour.Morning, ReviewKind.Obvious),
        new Filing(DrawDeal() with { Trades = random.Next(2, 130) }, Hour.Morning, Kind: null),
        new Filing(DrawDeal() with { Quoted = false }, Pick(Hour.Morning, Hour.Later), Kind: null),
        new Filing(DrawDeal(), Hour.Later, Pick<ReviewKind?>(ReviewKind.Obvious, null)),
        new Filing(DrawDeal(Miss.Catastrophic), Hour.NextMorning, ReviewKind.Catastrophic),
        new Filing(DrawDeal(Miss.Catastrophic), Hour.PastCutoff, Kind: null),
        new RivalFilings(DrawDeal(Miss.Catastrophic)),
        new AppealedFiling(DrawDeal(Miss.Obvious), AppealDecision.Affirm),

        // A larger trade's adjustment may come to its own price, and then there is nothing to reverse.
        new AppealedFiling(
            DrawDeal(Miss.Obvious) with { Quantity = 10 }, Pick(AppealDecision.Modify, AppealDecision.Reverse)),
        new Agreement(DrawDeal(), Pick(0, 1)),
        new Agreement(DrawDeal(), Confirmed: 2),
        new HaltedClass(DrawDeal(underlying: $"H{series}"), NewsIsLate: false),
        new HaltedClass(DrawDeal(underlying: $"H{series}"), NewsIsLate: true),
        new OwnMotion(DrawDeal(Miss.Obvious)),
        new ErrorInUnderlying(DrawDeal(Miss.Obvious, $"U{series}"), ReviewKind.ErroneousPrint),
        new ErrorInUnderlying(DrawDeal(Miss.Obvious, $"U{series}"), ReviewKind.ErroneousQuote),
    ];

    private IEnumerable<IStory> DrawLinkage() =>
        [new PartnerFiling(DrawDeal(Miss.Obvious)), new RoutedOrder(DrawDeal(underlying: $"R{series}"))];

    // Twelve such trades pass the Worst-Case Adjustment Penalty of $30 million, and miss by more than an adjustment.
    private SignificantEvent DrawEvent() =>
        new(DrawDeal(Miss.Catastrophic, "SME") with { Trades = 12, Quantity = 30_000 });

    private Deal DrawDeal(Miss? miss = null, string? underlying = null)
    {
        var strike = Price.FromDollars(++series);
        var firms = Shuffled(Users.Firms);
        underlying ??= Pick(Underlyings);
        return new Deal(new OptionSeries(underlying, new DateOnly(2035, 1, 19), OptionRight.Call, strike))
        {
            Aggrieved = firms[0],
            Counterparty = firms[1],
            Side = Pick(Side.Buy, Side.Sell),
            AggrievedAs = Pick(Capacity.Customer, Capacity.BrokerDealer, Capacity.Professional),
            CounterpartyAs = Pick(Capacity.Customer, Capacity.BrokerDealer, Capacity.BrokerDealer),
            Bid = random.Next(250, 290) / 100m,
            Miss = miss ?? Pick(Miss.Slight, Miss.Obvious, Miss.Obvious, Miss.Catastrophic),
            Quantity = Pick(10, 10, 60),
        };
    }

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private T[] Shuffled<T>(IEnumerable<T> items)
    {
        var all = items.ToArray();
        random.Shuffle(all);
        return all;
    }
}
