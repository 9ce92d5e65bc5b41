namespace NomCloud.Matching;

/// <summary>The state of the market at a glance, for an operator.</summary>
/// <param name="Imbalances">The largest first, and no more than <see cref="MostImbalances"/>.</param>
public sealed record MarketOverview(
    DateTimeOffset At,
    IReadOnlyList<ClassOverview> Classes,
    IReadOnlyList<ImbalanceView> Imbalances,
    IReadOnlyList<Lockout> LockedOut,
    IReadOnlyList<string> SelfHelp,
    IReadOnlyList<OpenRoute> Routes)
{
    public const int MostImbalances = 1_000;

    internal static MarketOverview Of(Market market) => new(
        new DateTimeOffset(Math.Max(market.Now, Clock.Earliest), TimeSpan.Zero),
        [.. market.Registry.Classes.Select(ClassOverview.Of)],
        [.. Pairing(market).OrderByDescending(each => each.Imbalance).Take(MostImbalances)],
        [.. market.Registry.Participants.SelectMany(Lockout.Of)],
        [.. market.Exchanges.Names.Where((_, number) => ((market.Exchanges.SelfHelp >> number) & 1) != 0)],
        [.. market.Routes.Select(pair => OpenRoute.Of(pair.Key, pair.Value))]);

    private static IEnumerable<ImbalanceView> Pairing(Market market) => market.Registry.Classes
        .SelectMany(each => each.Series)
        .Where(series => series.Indication?.Paired > 0)
        .Select(ImbalanceView.Of)
        .OfType<ImbalanceView>();
}

/// <summary>One class: how many of its series are open, and the halts in force.</summary>
public sealed record ClassOverview(
    string Underlying,
    bool InSession,
    bool UnderlyingOpen,
    LimitState LimitState,
    int Series,
    int Open,
    long TradesToday,
    IReadOnlyList<Halt> Halts)
{
    internal static ClassOverview Of(OptionClass optionClass) => new(
        optionClass.Underlying,
        optionClass.InSession,
        optionClass.UnderlyingOpenedAt != 0,
        optionClass.LimitState,
        optionClass.Series.Count,
        optionClass.Series.Count(series => series.IsOpen),
        optionClass.TradesToday,
        [.. optionClass.Halts.Select(active => active.Halt)]);
}

/// <summary>A participant that must re-enter before it quotes, or after a kill switch trades, again.</summary>
/// <param name="Underlying">Null after a Multi-Trigger or a kill switch, which cover them all.</param>
public sealed record Lockout(string Participant, string? Underlying, Reason Reason, bool RequestedReentry)
{
    internal static IEnumerable<Lockout> Of(Participant participant) => participant.AwaitsStaff
        ? [new(participant.Name, null, participant.BlockedFor, participant.RequestedReentry)]
        : participant.Makers.Where(maker => maker.IsLockedOut).OrderBy(maker => maker.Class.Index)
            .Select(maker => new Lockout(participant.Name, maker.Class.Underlying, maker.PurgedFor, false));
}

/// <summary>A route request that its exchange has yet to answer in full.</summary>
public sealed record OpenRoute(
    string RouteId, string Exchange, OptionSeries Series, Side Side, Price Price, int Quantity)
{
    internal static OpenRoute Of(string id, Route route) =>
        new(id, route.Exchange, route.Order.Series.Listing.Series, route.Order.Side, route.Price, route.Order.Leaves);
}
