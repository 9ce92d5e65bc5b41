namespace NomCloud.Rules;

/// <summary>Which partners an undetermined event is waiting for, and since when.</summary>
public static class SilentPartners
{
    /// <summary>Those whose answer to the present question is missing: their statistics, or their acceptance.</summary>
    public static IReadOnlyList<string> Awaited(this MarketEvent market, IEnumerable<string> partners) => market switch
    {
        { IsOpen: false } => [],
        { OnTheTable: { } proposal } =>
            [.. proposal.Exchanges.Where(it => it != market.Own.From && market.AcceptanceBy(it, proposal.Id) is null)],
        _ => [.. partners.Where(partner => market.PositionOf(partner)?.Statistics is null)],
    };

    /// <summary>
    /// Once we have determined: those whose own determination is not known here, and the makers of any proposal that
    /// was determined on and has not arrived.
    /// </summary>
    public static IReadOnlyList<string> Unconfirmed(this MarketEvent market, IEnumerable<string> partners) =>
    [
        .. partners.Where(partner => market.PositionOf(partner)?.Determined is null
            || market.Positions.Any(
                each => each.Determined is { } id && id.By == partner && market.Proposal(id) is null)),
    ];

    /// <summary>One that has never reported has been awaited from the start.</summary>
    public static DateTimeOffset AwaitedSince(this MarketEvent market, string exchange) =>
        market.PositionOf(exchange)?.Statistics is null ? market.OpenedAt : market.AskedAt;

    public static IReadOnlyList<string> Silent(
        this MarketEvent market, IEnumerable<string> partners, TimeSpan after, DateTimeOffset now) =>
        [.. market.Awaited(partners).Where(exchange => now >= market.AwaitedSince(exchange) + after)];
}
