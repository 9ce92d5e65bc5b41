using NomCloud.Functions.Partners;
using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Notices;

namespace NomCloud.Functions.Claims;

/// <summary>
/// At the routing exchange: a timely claim or an appeal on a linkage trade is for the exchange that executed it,
/// §6(j). This passes it on, sends it again until it is answered, and hands it to the Officials if it is not.
/// </summary>
internal sealed class LinkageForwarder(
    PartnerDirectory partners,
    PartnerSender sender,
    Inbox inbox,
    Rulebook rulebook,
    PartnerSettings settings,
    TimeProvider clock)
{
    /// <summary>How long an exchange that says that it is hearing a matter is left, before an Official asks.</summary>
    public static readonly TimeSpan HeardFor = TimeSpan.FromHours(1);

    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(20);

    // Just after the time to appeal has passed here, it may not quite have there, so the question is soon repeated.
    private static readonly TimeSpan ClocksMayDiffer = TimeSpan.FromSeconds(10);

    // Long enough for a telephone call.
    private static readonly TimeSpan EscalateAhead = TimeSpan.FromMinutes(5);

    /// <summary>Sends a case's request for the trades that do not yet show as waiting for its answer.</summary>
    public async Task ForwardAsync(Case open, IEnumerable<TradeRecord> records, CancellationToken ct)
    {
        foreach (var away in ByExchange(records.Where(record => !record.WasPassedOn(open.Id))))
        {
            if (await partners.FindAsync(away.Key, ct) is not null)
            {
                await sender.SendAsync(away.Key, RequestOf(open, away), ct);
                continue;
            }

            var text = $"Case {open.Id} is about trades made on {away.Key}, which is not a partner. Pass it on at "
                + "once, and record the answer.";
            await inbox.NotifyOfficialsAsync(
                new Notice($"{open.Id}-for-{away.Key}", NoticeKind.OfficialNeeded, clock.GetUtcNow(), open.Id, text),
                ct);
        }
    }

    /// <summary>
    /// Asks again for the answers and the word of finality that a case waits for, if it is time to. Returns the case's
    /// progress, with when to ask next and whether an Official is needed.
    /// </summary>
    public async Task<CaseProgress> FollowUpAsync(
        Case open, IReadOnlyList<TradeRecord> records, CaseProgress progress, CancellationToken ct)
    {
        var now = clock.GetUtcNow();
        bool Waits(TradeRecord record) => record.WaitIn(open.Id, now).For == WaitingFor.ExecutingExchange;
        var linkage = records.Where(record => record.Trade.Linkage is not null).ToList();
        var waiting = linkage.FindAll(Waits);
        if (waiting.Count == 0)
        {
            return progress;
        }

        // A request has just gone if the case has never asked, but nothing has yet asked for word of finality.
        var rules = await rulebook.CurrentAsync(ct);
        DateTimeOffset After(DateTimeOffset asked) => asked + waiting.Min(record =>
            IsUnanswered(open, record) ? Before(DeadlineOf(open, record, rules), asked, Pause(open, asked))
            : (asked - record.AppealAwayBy())?.Duration() < ClocksMayDiffer ? ClocksMayDiffer
            : Pause(open, asked));
        var again = open.Progress.AskedAwayAt is { } last && now >= After(last);
        foreach (var away in ByExchange(waiting))
        {
            var unanswered = away.Where(record => IsUnanswered(open, record)).ToList();
            if (again && unanswered.Count > 0)
            {
                // Only with the same trades is it the same request.
                var all =
                    linkage.Where(record => record.Trade.Linkage!.Exchange == away.Key && record.WasPassedOn(open.Id));
                await sender.SendAsync(away.Key, RequestOf(open, all), ct);
            }

            if ((again || open.Progress.AskedAwayAt is null) && away.Except(unanswered).ToList() is [_, ..] ruled)
            {
                await sender.SendAsync(away.Key, new LinkageAsked(IdsOf(ruled)), ct);
            }

            var allowed = await partners.FindAsync(away.Key, ct) is null ? TimeSpan.Zero : settings.SilentAfter;
            progress = away.Aggregate(progress, (sum, record) => Chasing(sum, open, record, allowed, rules, now));
        }

        var askedAt = again ? now : open.Progress.AskedAwayAt ?? now;
        return progress.LookingAgainAt(After(askedAt)) with { AskedAwayAt = askedAt };
    }

    /// <summary>How long after asking a case asks again. It backs off as the case grows old.</summary>
    public TimeSpan Pause(Case open, DateTimeOffset askedAt) =>
        new[] { settings.SilentAfter + ((askedAt - open.ReceivedAt) / 8), LongestPause }.Min();

    private static CaseProgress Chasing(
        CaseProgress progress, Case open, TradeRecord record, TimeSpan allowed, Section6 rules, DateTimeOffset now)
    {
        var since = IsUnanswered(open, record)
            ? open.ReceivedAt
            : new[] { record.RulingIn(open.Id)?.At ?? open.ReceivedAt, record.AppealAwayBy() ?? default }.Max();
        var deadline = DeadlineOf(open, record, rules);
        var due = HeardAt(open, record) + HeardFor ?? since + Before(deadline, since, allowed);

        // A deadline that had passed when the case began is no reason for haste.
        return now < due ? progress.LookingAgainAt(due) : progress
            .AlsoWaiting(WaitingFor.ExecutingExchange, deadline >= now ? deadline : null) with
        {
            ToChase = record.Trade.Linkage!.Exchange,
            EscalateBy = CaseProgress.Earlier(progress.EscalateBy, deadline >= since ? deadline - EscalateAhead : null),
        };
    }

    private static bool IsUnanswered(Case open, TradeRecord record) =>
        record.RulingIn(open.Id) is null && record.WasPassedOn(open.Id);

    /// <summary>
    /// When the exchange last said that the matter is pending. What it said before a request is not of it.
    /// </summary>
    private static DateTimeOffset? HeardAt(Case open, TradeRecord record) =>
        record.StandingAway() is { State: AwayState.UnderReview or AwayState.Appealed } word
        && (!IsUnanswered(open, record) || word.At >= open.ReceivedAt - ClaimCase.ClockSkew)
            ? word.At
            : null;

    /// <summary>The deadline of a request that is not known to have arrived.</summary>
    private static DateTimeOffset? DeadlineOf(Case open, TradeRecord record, Section6 rules) =>
        IsUnanswered(open, record) && HeardAt(open, record) is null ? rules.DeadlineAway(record, open.Id) : null;

    /// <summary>Shortens a wait to half of the time that is left, while that is enough to act in.</summary>
    private static TimeSpan Before(DateTimeOffset? deadline, DateTimeOffset from, TimeSpan wait) =>
        (deadline - from) / 2 is { } half && half >= ClocksMayDiffer && half < wait ? half : wait;

    private static IEnumerable<IGrouping<string, TradeRecord>> ByExchange(IEnumerable<TradeRecord> records) =>
        records.GroupBy(record => record.Trade.Linkage!.Exchange);

    private static List<string> IdsOf(IEnumerable<TradeRecord> records) =>
        [.. records.Select(record => record.Trade.Linkage!.AwayTradeId)];

    private static LinkageMessage RequestOf(Case open, IEnumerable<TradeRecord> records)
    {
        LinkageFiled Filed(ReviewKind? kind, DateTimeOffset receivedAt) => new(open.Id, IdsOf(records), receivedAt)
        {
            Kind = Enum.TryParse<FilingKind>($"{kind}", out var named) ? named : null,
        };
        return open switch
        {
            ClaimCase claim => Filed(claim.Claim.Kind, claim.ReceivedAt),
            LinkageCase { Filing: { } filing } => Filed(filing.Kind, filing.ReceivedAt),
            _ => new LinkageAppealed(open.Id, IdsOf(records), open.Note!),
        };
    }
}
