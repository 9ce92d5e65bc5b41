using NomCloud.Functions.Cases;
using NomCloud.Functions.Partners;

namespace NomCloud.Functions.MarketEvents;

/// <param name="Total">
/// The sum of the exchanges' latest statistics, or once determined, of those that were agreed.
/// </param>
/// <param name="Proposal">The one that was agreed, or else the one that leads.</param>
/// <param name="ToAccept">The proposal waits for an Official here.</param>
/// <param name="Tally">Of this exchange's trades.</param>
internal sealed record MarketEventView(
    string Id,
    EventStage Stage,
    DateTimeOffset OpenedAt,
    string OpenedBy,
    EventScope Suspected,
    IReadOnlyList<ExchangeView> Exchanges,
    EventStatistics Total,
    Significance Significance,
    EventStatistics Thresholds,
    ProposalView? Proposal,
    bool ToAccept,
    DateTimeOffset? DeterminedAt,
    DateTimeOffset? RuledAt,
    Tally Tally,
    IReadOnlyList<PriceRequest> PriceRequests,
    IReadOnlyList<Minute> Record);

internal enum EventStage
{
    Suspected,
    Ruling,
    Ruled,
    NotSignificant,
}

/// <param name="Significance">What its statistics would come to alone.</param>
internal sealed record ExchangeView(
    string Name,
    bool Own,
    ExchangeState State,
    EventStatistics? Statistics,
    Significance? Significance,
    DateTimeOffset? HeardAt);

internal enum ExchangeState
{
    Awaited,
    Reported,
    Accepted,
    Silent,
    LeftOut,
}

internal sealed record ProposalView(
    ProposalId Id, EventTerms Terms, IReadOnlyList<string> Exchanges, IReadOnlyList<string> Without, string? Note);

internal sealed class EventViews(
    Docket docket, PartnerDirectory partners, Section6 rules, PartnerSettings settings, TimeProvider clock)
{
    public async Task<MarketEventView> OfAsync(MarketEvent market, CancellationToken ct)
    {
        var progress = (await docket.FindAsync(market.Id.ToString(), ct))?.Progress ?? new CaseProgress();
        var exchanges = Exchanges(market, [.. (await partners.ListAsync(ct)).Select(partner => partner.Name)]);
        var total = market.Determination?.Total
            ?? EventStatistics.Sum(exchanges.Where(each => each.State != ExchangeState.LeftOut).Select(
                each => each.Statistics ?? default));
        var stage = market.Determination switch
        {
            null => EventStage.Suspected,
            { Test.Significant: false } => EventStage.NotSignificant,
            _ => market.RuledAt is not null && progress.WaitingFor == WaitingFor.Nothing
                ? EventStage.Ruled
                : EventStage.Ruling,
        };
        return new MarketEventView(
            market.Id.ToString(),
            stage,
            market.OpenedAt,
            market.OpenedBy,
            market.Own.Suspected,
            exchanges,
            total,
            market.Determination?.Test ?? rules.MarketEvents.Test(total),
            rules.Edition.EventThresholds,
            market.OnTheTable is { } it ? new ProposalView(it.Id, it.Terms, it.Exchanges, it.Without, it.Note) : null,
            market.AwaitsConsent,
            market.Determination?.At,
            market.RuledAt,
            progress.Tally,
            progress.PriceRequests,
            market.Record);
    }

    private List<ExchangeView> Exchanges(MarketEvent market, List<string> partnerNames)
    {
        var proposal = market.OnTheTable;
        var silent = market.Silent(partnerNames, settings.SilentAfter, clock.GetUtcNow());
        var others = market.Determination is null ? partnerNames : market.Heard.Select(heard => heard.Position.From);
        var names = others.Concat(proposal?.Exchanges.Concat(proposal.Without) ?? []).Order(StringComparer.Ordinal);
        return [.. names.Prepend(market.Own.From).Distinct().Select(name =>
        {
            var acceptance = market.AcceptanceBy(name, proposal?.Id);
            var statistics = acceptance?.Statistics ?? market.PositionOf(name)?.Statistics;
            var state = proposal?.Exchanges.Contains(name) == false ? ExchangeState.LeftOut
                : acceptance is not null ? ExchangeState.Accepted
                : silent.Contains(name) ? ExchangeState.Silent
                : statistics is null ? ExchangeState.Awaited
                : ExchangeState.Reported;
            var alone = statistics is { } own ? rules.MarketEvents.Test(own) : null;
            var heardAt = market.Heard.FirstOrDefault(heard => heard.Position.From == name)?.At;
            return new ExchangeView(name, name == market.Own.From, state, statistics, alone, heardAt);
        })];
    }
}
