using NomCloud.Functions.Partners;
using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.MarketEvents;

namespace NomCloud.Functions.Workflows.MarketEvents;

internal sealed class EventViews(
    CaseStore cases,
    EventStore events,
    PartnerDirectory partners,
    Rulebook rulebook,
    PartnerSettings settings,
    TimeProvider clock)
{
    public async Task<MarketEventView> OfAsync(MarketEvent market, CancellationToken ct)
    {
        var progress = (await cases.FindAsync(market.Id.ToString(), ct))?.Progress ?? new CaseProgress();
        var exchanges = Exchanges(market, [.. (await partners.ListAsync(ct)).Select(partner => partner.Name)]);
        var total = market.Determination?.Total
            ?? EventStatistics.Sum(exchanges.Where(each => each.State != ExchangeState.LeftOut).Select(
                each => each.Statistics ?? default));
        var stage = market.Determination switch
        {
            null => market.MergedInto is null ? EventStage.Suspected : EventStage.Merged,
            { Test.Significant: false } => EventStage.NotSignificant,
            _ => market.RuledAt is not null && progress.WaitingFor == WaitingFor.Nothing
                ? EventStage.Ruled
                : EventStage.Ruling,
        };
        var differences = market.Determination is null
            ? []
            : (await events.DayAsync(market.Id.Day, ct)).DifferencesFrom(market, rulebook.MarketEvents);
        return new MarketEventView(
            market.Id.ToString(),
            stage,
            market.OpenedAt,
            market.OpenedBy,
            market.Own.Suspected,
            exchanges,
            total,
            market.Determination?.Test ?? rulebook.MarketEvents.Test(total),
            rulebook.Edition.EventThresholds,
            ViewOf(market.OnTheTable),
            market.AwaitsConsent,
            market.Determination?.At,
            market.RuledAt,
            progress.Tally,
            progress.PriceRequests,
            market.Record)
        {
            KnownAs = $"{market.Name}",
            MergedInto = market.MergedInto?.ToString(),
            Differences =
            [
                .. differences.Select(
                    it => new DifferenceView(it.Exchanges, it.DeterminedOn, ViewOf(it.Proposal), it.Test, it.Points)),
            ],
        };
    }

    private static ProposalView? ViewOf(EventProposal? it) =>
        it is null ? null : new(it.Id, it.Terms, it.Exchanges, it.Without, it.Note);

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
            var alone = statistics is { } own ? rulebook.MarketEvents.Test(own) : null;
            var heardAt = market.Heard.FirstOrDefault(heard => heard.Position.From == name)?.At;
            return new ExchangeView(name, name == market.Own.From, state, statistics, alone, heardAt);
        })];
    }
}
