using Microsoft.DurableTask.Client;
using NomCloud.Functions.Claims;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Partners;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Storage;
using static NomCloud.Functions.Workflows.Linkage.PartnerReplies;

namespace NomCloud.Functions.Workflows.Linkage;

/// <summary>
/// At the executing exchange: opens the filings and appeals that a partner passes on, §6(c)(2)(C), which then go the
/// way of any other. A partner is heard only on orders that it routed.
/// </summary>
internal sealed class PartnerClaims(
    CaseIds caseIds,
    CaseRequests requests,
    CaseLauncher launcher,
    TradeStore trades,
    CursorStore cursors,
    EngineClient engines,
    PartnerSender sender,
    PartnerReplies replies,
    TimeProvider clock)
    : IPartnerListener
{
    private static readonly TimeSpan QueueStampsWithin = TimeSpan.FromSeconds(2);

    /// <summary>
    /// A partner's own name for the request that opened a case, which is kept as the case's fingerprint.
    /// </summary>
    public static string? RequestOf(Case? open, string partner) =>
        open is { Revives: null } and not AgreementCase && open.By == new Caller(Role.Partner, partner)
            ? open.Fingerprint
            : null;

    public Task ReceiveAsync(
        PartnerMessage message, DateTimeOffset receivedAt, DurableTaskClient durable, CancellationToken ct) =>
        message switch
        {
            LinkageFiled filed => FileAsync(filed, receivedAt, durable, ct),
            LinkageAppealed appealed => AppealAsync(appealed, receivedAt, durable, ct),
            _ => Task.CompletedTask,
        };

    private static bool IsFirstDelivery(Case draft) => draft is { Instance: null, AttendedRevision: null };

    private async Task FileAsync(
        LinkageFiled filed, DateTimeOffset receivedAt, DurableTaskClient durable, CancellationToken ct)
    {
        var kind = filed.Kind is { } named ? Enum.Parse<ReviewKind>($"{named}") : (ReviewKind?)null;
        var terms =
            new ClaimTerms(Range: null, kind, Side: null, new LinkageTerms(filed.From, filed.OriginalReceivedAt));
        var draft =
            await NamedAsync(new FilingCase(terms), filed.From, filed.RequestId, filed.TradeIds, receivedAt, ct);

        // A fill reaches the partner from the engine, and so can be filed on before it is stored here.
        var ids = Parsed(filed.TradeIds);
        DateTimeOffset LastTradeOn(DateOnly day) =>
            day < EasternTime.DateOf(draft.LastTradeBy) ? EasternTime.At(day, TimeOnly.MaxValue) : draft.LastTradeBy;
        var complete = await ids.Select(id => (id.Underlying, id.Date)).Distinct().ToAsyncEnumerable()
            .Where((each, token) =>
                new ValueTask<bool>(cursors.CompleteThroughAsync(each.Underlying, LastTradeOn(each.Date), token)))
            .ToHashSetAsync(cancellationToken: ct);
        var stored = (await trades.LoadAsync(ids, ct)).ToDictionary(row => row.Value.Trade.TradeId, row => row.Value);
        var heard = ids.FindAll(
            id => stored.TryGetValue(id, out var record)
                ? IsRoutedBy(filed.From, record)
                : !complete.Contains((id.Underlying, id.Date)));
        if (heard.Count > 0)
        {
            await launcher.OpenAsync(draft, heard, durable);
            await (IsFirstDelivery(draft)
                ? Task.CompletedTask
                : replies.RepeatAsync(filed.From, heard, draft.Id, ct));
        }

        // The engine is asked only once the filing is safe, so that its outage cannot cost the deadline.
        heard = [.. heard.Except(await NeverMadeAsync(heard.Except(stored.Keys), ct))];
        await RefuseAsync(
            filed.From,
            filed.RequestId,
            filed.TradeIds.Except(heard.Select(id => id.ToString())).Select(id => (id, NotRouted)),
            ct);
    }

    // A quiet underlying sends no later message to show that a trade is not on its way, but its engine knows today's.
    private async Task<List<TradeId>> NeverMadeAsync(IEnumerable<TradeId> absent, CancellationToken ct)
    {
        var today = EasternTime.DateOf(clock.GetUtcNow());
        List<TradeId> never = [];
        foreach (var same in absent.Where(_ => engines.Names.Count > 0).GroupBy(id => id.Underlying))
        {
            var made = await engines.AskWhichListsAsync(same.Key, ct) is { } engine
                ? await engines.TradesMadeAsync(engine, same.Key, today, ct)
                : (long?)null;
            never.AddRange(same.Where(id => made is null || id.Date > today || (id.Date == today && id.Number > made)));
        }

        return EasternTime.DateOf(clock.GetUtcNow()) == today ? never : [];
    }

    private async Task AppealAsync(
        LinkageAppealed appealed, DateTimeOffset receivedAt, DurableTaskClient durable, CancellationToken ct)
    {
        var own = (await trades.LoadAsync(Parsed(appealed.TradeIds), ct))
            .Where(row => IsRoutedBy(appealed.From, row.Value))
            .ToList();

        // A queue stamps whole seconds, so a prompt appeal can seem to have come before its ruling.
        receivedAt = own.SelectMany(row => row.Value.Rulings, (_, ruling) => ruling.At)
            .Where(at => at <= receivedAt + QueueStampsWithin).Append(receivedAt).Max();
        var appeal = new AppealCase(new AppealTerms(OfCaseId: null)) { Note = appealed.Grounds };
        var draft = await NamedAsync(appeal, appealed.From, appealed.RequestId, appealed.TradeIds, receivedAt, ct);
        var bars = own.ToDictionary(
            row => row.Value.Trade.TradeId.ToString(), row => AppealedTrades.Lodge(draft, row.Value).Bar?.ToString());
        var heard = own.FindAll(row => bars[row.Value.Trade.TradeId.ToString()] is null);
        if (heard.Count > 0)
        {
            await launcher.OpenAsync(
                draft,
                heard.ConvertAll(row => row.Value.Trade.TradeId),
                durable,
                opened =>
                    trades.ChangeAsync(heard, (record, _) => AppealedTrades.Lodged((AppealCase)opened, record), ct));
            await (IsFirstDelivery(draft)
                ? Task.CompletedTask
                : replies.RepeatAsync(appealed.From, heard.Select(row => row.Value.Trade.TradeId), draft.Id, ct));
        }

        var refused = appealed.TradeIds.Select(id => (Id: id, Cause: bars.GetValueOrDefault(id, NotRouted)))
            .Where(each => each.Cause is not null);
        await RefuseAsync(appealed.From, appealed.RequestId, refused!, ct);
    }

    /// <summary>
    /// The case that an earlier delivery of a request opened, or else a draft with the request's name and time.
    /// </summary>
    private async Task<TCase> NamedAsync<TCase>(
        TCase draft,
        string partner,
        string requestId,
        IEnumerable<string> tradeIds,
        DateTimeOffset receivedAt,
        CancellationToken ct)
        where TCase : Case
    {
        string[] parts = ["Linkage", partner, requestId, .. tradeIds.Order(StringComparer.Ordinal)];
        var id = await caseIds.OfPartyAsync(draft.Kind, parts, ct);
        return (TCase?)await requests.FindAsync(id, draft.Kind, parts, ct)
            ?? draft with
            {
                Id = id,
                ReceivedAt = receivedAt,
                By = new Caller(Role.Partner, partner),
                Fingerprint = requestId,
            };
    }

    private Task RefuseAsync(
        string partner, string requestId, IEnumerable<(string TradeId, string Cause)> refused, CancellationToken ct) =>
        Concurrently.ForEachAsync(
            refused.GroupBy(each => each.Cause, each => each.TradeId),
            same => sender.SendAsync(partner, new LinkageRefused(requestId, [.. same], same.Key), ct),
            ct);
}
