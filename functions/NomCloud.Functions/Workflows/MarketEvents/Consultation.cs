using NomCloud.Functions.Partners;
using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.MarketEvents;
using NomCloud.Functions.Records.Tape;
using NomCloud.Functions.Records.Trades;

namespace NomCloud.Functions.Workflows.MarketEvents;

/// <summary>
/// One step of §6(e)(2): count our own trades, tell the partners, remind the silent, and make the determination once
/// all have accepted the same terms.
/// </summary>
internal sealed class Consultation(
    EventStore events,
    EventTrades trades,
    Screening screening,
    PartnerDirectory partners,
    PartnerSender sender,
    EventNotices notices,
    Rulebook rulebook,
    PartnerSettings settings,
    TimeProvider clock)
{
    private static readonly TimeSpan CountAgainAfter = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan CountAtLeisureEvery = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan PromptFor = TimeSpan.FromMinutes(5);

    /// <returns>The event's day, as the step leaves it.</returns>
    public async Task<MarketDay> AdvanceAsync(MarketEvent market, CancellationToken ct)
    {
        var id = market.Id;
        Measurement? measured = null;
        if (market.IsOpen)
        {
            // Partners hear of an event before it is counted, which can take a while.
            market = await RemindTheSilentAsync(await CorrespondAsync(market, ct), ct);
            measured = IsMeasured(market) ? market.Measured! : await MeasureAsync(market, ct);
        }

        // One that has become part of another is still determined if all had accepted its terms by then.
        var now = clock.GetUtcNow();
        var day = await events.ChangeAsync(
            id.Day,
            day => day.With(
                (measured is null ? day[id] : day[id].With(measured)).Determined(rulebook.MarketEvents, now), now),
            beforeAdding: null,
            ct);
        market = await CorrespondAsync(day[id], ct);
        await TellOfficialsAsync(market, ct);
        if (market.Determination is not null)
        {
            await notices.TellOfDifferencesAsync(day, ct);
            var names = await PartnerNamesAsync(ct);
            await (market.Unconfirmed(names) is [] ? Task.CompletedTask : events.FollowUpAsync(new(id, names), ct));
        }

        return day.With(market, now);
    }

    /// <summary>What an event that is not yet determined waits for.</summary>
    public async Task<CaseProgress> ProgressAsync(MarketEvent market, MarketDay day, CancellationToken ct)
    {
        if (market.MergedInto is not null)
        {
            return day.IsEnded(market) ? CaseProgress.Done : new() { WaitingFor = WaitingFor.MarketEvent };
        }

        var (now, names) = (clock.GetUtcNow(), await PartnerNamesAsync(ct));
        var withOfficials = market.OnTheTable is null || market.AwaitsConsent
            || market.Silent(names, settings.SilentAfter, now).Count > 0;
        var count = market.Measured?.Trades ?? 0;
        var progress = new CaseProgress
        {
            WaitingFor = withOfficials ? WaitingFor.EventTerms : WaitingFor.MarketEvent,
            Tally = new(count, Pending: count),
            Next = market.Awaited(names).Min(exchange => (DateTimeOffset?)ReminderDue(market, exchange)),
        };
        if (IsMeasured(market) && market.Accepting is null)
        {
            return progress;
        }

        // A count that will not settle, because its period runs on or trades are missing, is taken at leisure.
        var soon = Basis(market).Terms.To <= now && now - market.AskedAt < PromptFor;
        return progress.LookingAgainAt(now + (soon ? CountAgainAfter : CountAtLeisureEvery));
    }

    /// <summary>Says our part again to one partner, which may have lost it.</summary>
    public async Task RepeatAsync(IEnumerable<EventMessage> messages, string partner, CancellationToken ct)
    {
        foreach (var message in messages)
        {
            await sender.SendAsync(partner, message, ct);
        }
    }

    public async Task<MarketEvent> RemindAsync(
        MarketEvent market, IReadOnlyList<string> exchanges, CancellationToken ct)
    {
        var (reminder, now) = (market.Reminder(), clock.GetUtcNow());
        foreach (var exchange in exchanges)
        {
            await RepeatAsync([.. market.OwnMessages(), reminder], exchange, ct);
        }

        return await events.ChangeAsync(market.Id, latest =>
            (latest with { Sent = latest.Sent with { Reminders = reminder.Number, RemindedAt = now } })
                .Noted(now, Ruling.Automatic, $"Reminded {string.Join(" and ", exchanges)}."), ct);
    }

    private static (ProposalId? Proposal, EventTerms Terms) Basis(MarketEvent market) =>
        (market.Accepting ?? market.OnTheTable) is { } proposal
            ? (proposal.Id, proposal.Terms)
            : (null, EventTerms.Of(market.Own.Suspected));

    private static bool IsMeasured(MarketEvent market) => market.Measured is { Settled: true } measured
        && measured.LateDeliveries == market.LateDeliveries && measured.Proposal == Basis(market).Proposal
        && measured.IsOf(Basis(market).Terms);

    private async Task<Measurement> MeasureAsync(MarketEvent market, CancellationToken ct)
    {
        var (proposal, terms) = Basis(market);
        var over = clock.GetUtcNow() > terms.To + Measurement.TradesMayLag;
        if (await trades.WithGapsAsync(terms, ct) is [_, ..] incomplete)
        {
            over = false;
            var text = $"Trades in {incomplete[0]} are missing, so no terms can be accepted until the engine publishes "
                + "them again.";
            await notices.TellAsync(market.Id, $"gap-{incomplete[0]}", text, ct);
        }

        var (bySeries, midnight) = (new TermsBySeries(terms), EasternTime.At(terms.Day, TimeOnly.MinValue));
        var (count, statistics) = (0, (EventStatistics?)default(EventStatistics));
        var runs = (await trades.BatchesAsync(terms, market.LateClasses, ct)).SelectMany(batch => batch.Runs);
        await foreach (var round in trades.InRoundsAsync(new TradeBatch([.. runs]), terms, ct))
        {
            var executed = round.Select(row => row.Value.Trade).ToList();
            var erroneous = await screening.ScreenAsync(executed, bySeries, midnight, ct);
            count += executed.Count;
            statistics = erroneous.Count < executed.Count
                ? null
                : statistics + EventStatistics.Sum(
                    executed.Where(trade => erroneous[trade.TradeId]).Select(rulebook.MarketEvents.StatisticsOf));
        }

        var settled = over && statistics is not null && market.Measured is { } last && last.IsOf(terms)
            && last.Trades == count;
        return new Measurement(proposal, terms.Joined(terms), count, statistics, settled, market.LateDeliveries);
    }

    private async Task<MarketEvent> CorrespondAsync(MarketEvent market, CancellationToken ct)
    {
        var proposal = market.Proposals.FirstOrDefault(
            each => each.From == market.Own.From && each.Number > market.Sent.Proposal);
        if (proposal is null && market.Sent.Revision == market.Own.Revision)
        {
            return market;
        }

        await (proposal is null ? Task.CompletedTask : sender.SendToAllAsync(proposal, ct));
        await sender.SendToAllAsync(market.Own, ct);
        var sent =
            market.Sent with { Revision = market.Own.Revision, Proposal = proposal?.Number ?? market.Sent.Proposal };
        return await events.ChangeAsync(market.Id, latest => latest with { Sent = sent }, ct);
    }

    private DateTimeOffset ReminderDue(MarketEvent market, string exchange) =>
        new[] { market.AwaitedSince(exchange), market.Sent.RemindedAt ?? default }.Max() + settings.SilentAfter;

    private async Task<MarketEvent> RemindTheSilentAsync(MarketEvent market, CancellationToken ct)
    {
        var now = clock.GetUtcNow();
        var silent = market.Silent(await PartnerNamesAsync(ct), settings.SilentAfter, now);
        if (!silent.Any(exchange => ReminderDue(market, exchange) <= now))
        {
            return market;
        }

        foreach (var exchange in silent)
        {
            var text = $"{exchange} is silent, and has been reminded. An Official may go on without it.";
            await notices.TellAsync(market.Id, $"silent-{exchange}", text, ct);
        }

        return await RemindAsync(market, silent, ct);
    }

    private Task TellOfficialsAsync(MarketEvent market, CancellationToken ct) => market switch
    {
        { Determination.Test.Reason: var reason, Own.Suspected: var suspected } => notices.TellAsync(
            market.Id,
            "determined",
            $"{reason}" + (market.OnTheTable!.Terms.Holds(suspected)
                ? ""
                : $" Its terms leave out part of what was suspected, which was {suspected.InWords()}."),
            ct),
        { MergedInto: { } other } => notices.TellAsync(market.Id, $"part-of-{other}", $"It is part of {other}.", ct),
        { AwaitsConsent: true, OnTheTable.Id: var id } =>
            notices.TellAsync(market.Id, $"{id.Number}-{id.By}", $"An Official is asked to accept {id}.", ct),
        _ => Task.CompletedTask,
    };

    private async Task<List<string>> PartnerNamesAsync(CancellationToken ct) =>
        [.. (await partners.ListAsync(ct)).Select(partner => partner.Name)];
}
