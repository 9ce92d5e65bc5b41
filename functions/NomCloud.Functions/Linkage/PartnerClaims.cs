using Microsoft.DurableTask.Client;
using NomCloud.Functions.Appeals;
using NomCloud.Functions.Cases;
using NomCloud.Functions.Filings;
using NomCloud.Functions.Partners;
using NomCloud.Functions.Storage;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.Linkage;

/// <summary>
/// At the executing exchange: opens the filings and appeals that a partner passes on, §6(c)(2)(C), which then go the
/// way of any other. A partner is heard only on orders that it routed.
/// </summary>
internal sealed class PartnerClaims(Clerk clerk, TradeStore trades, MessageCursors cursors, Courier courier)
    : IPartnerListener
{
    private const string NotRouted = "The trade is not one of an order that you routed here.";

    private static readonly TimeSpan QueueStampsWithin = TimeSpan.FromSeconds(2);

    /// <summary>
    /// A partner's own name for the request that opened a case, which is kept as the case's fingerprint.
    /// </summary>
    public static string? RequestOf(Case? open, string partner) =>
        open is { Revives: null } && open.By == new Caller(Role.Partner, partner) ? open.Fingerprint : null;

    public Task HearAsync(
        PartnerMessage message, DateTimeOffset receivedAt, DurableTaskClient durable, CancellationToken ct) =>
        message switch
        {
            LinkageFiled filed => FileAsync(filed, receivedAt, durable, ct),
            LinkageAppealed appealed => AppealAsync(appealed, receivedAt, durable, ct),
            _ => Task.CompletedTask,
        };

    private static Case Draft(
        CaseKind kind, string partner, string requestId, IEnumerable<string> tradeIds, DateTimeOffset receivedAt) =>
        new()
        {
            Id = Docket.IdFor(kind, [nameof(Linkage), partner, requestId, .. tradeIds.Order(StringComparer.Ordinal)]),
            Kind = kind,
            ReceivedAt = receivedAt,
            By = new Caller(Role.Partner, partner),
            Fingerprint = requestId,
        };

    private static ReviewKind? KindOf(FilingKind? kind) => kind switch
    {
        FilingKind.Obvious => ReviewKind.Obvious,
        FilingKind.Catastrophic => ReviewKind.Catastrophic,
        FilingKind.ErroneousPrint => ReviewKind.ErroneousPrint,
        FilingKind.ErroneousQuote => ReviewKind.ErroneousQuote,
        _ => null,
    };

    private static bool IsRoutedBy(string partner, TradeRecord record) =>
        record.Trade.Buyer.RoutedFrom == partner || record.Trade.Seller.RoutedFrom == partner;

    private static List<TradeId> Parsed(IEnumerable<string> ids) =>
        [.. ids.Select(text => TradeId.TryParse(text, out var id) ? id : (TradeId?)null).OfType<TradeId>().Distinct()];

    private async Task FileAsync(
        LinkageFiled filed, DateTimeOffset receivedAt, DurableTaskClient durable, CancellationToken ct)
    {
        var draft = Draft(CaseKind.Filing, filed.From, filed.RequestId, filed.TradeIds, receivedAt) with
        {
            Claim = new ClaimTerms(
                Range: null, KindOf(filed.Kind), Side: null, new LinkageTerms(filed.From, filed.OriginalReceivedAt)),
        };

        // A fill reaches the partner from the engine, and so can be filed on before it is stored here.
        var ids = Parsed(filed.TradeIds);
        var complete = await ids.Select(id => id.Underlying).Distinct().ToAsyncEnumerable()
            .Where((underlying, token) =>
                new ValueTask<bool>(cursors.CompleteThroughAsync(underlying, ClaimedTrades.Horizon(draft), token)))
            .ToHashSetAsync(cancellationToken: ct);
        var stored = (await trades.LoadAsync(ids, ct)).ToDictionary(row => row.Value.Trade.TradeId, row => row.Value);
        var heard = ids.FindAll(
            id => stored.TryGetValue(id, out var record)
                ? IsRoutedBy(filed.From, record)
                : !complete.Contains(id.Underlying));
        if (heard.Count > 0)
        {
            await clerk.OpenAsync(draft, heard, durable);
        }

        await RefuseAsync(
            filed.From,
            filed.RequestId,
            filed.TradeIds.Except(heard.Select(id => id.ToString())).Select(id => (id, NotRouted)),
            ct);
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
        var draft = Draft(CaseKind.Appeal, appealed.From, appealed.RequestId, appealed.TradeIds, receivedAt) with
        {
            Note = appealed.Grounds,
            Appeal = new AppealTerms(OfCaseId: null),
        };
        draft = await clerk.FindEarlierAsync(draft, ct) ?? draft;
        var bars = own.ToDictionary(
            row => row.Value.Trade.TradeId.ToString(), row => Appealed.Target(draft, row.Value).Bar?.ToString());
        var heard = own.FindAll(row => bars[row.Value.Trade.TradeId.ToString()] is null);
        if (heard.Count > 0)
        {
            await clerk.OpenAsync(
                draft,
                heard.ConvertAll(row => row.Value.Trade.TradeId),
                durable,
                opened => trades.ChangeAsync(heard, (record, _) => Appealed.Marked(opened, record), ct));
        }

        var refused = appealed.TradeIds.Select(id => (Id: id, Cause: bars.GetValueOrDefault(id, NotRouted)))
            .Where(each => each.Cause is not null);
        await RefuseAsync(appealed.From, appealed.RequestId, refused!, ct);
    }

    private Task RefuseAsync(
        string partner, string requestId, IEnumerable<(string TradeId, string Cause)> refused, CancellationToken ct) =>
        Concurrently.ForEachAsync(
            refused.GroupBy(each => each.Cause, each => each.TradeId),
            same => courier.SendAsync(partner, new LinkageRefused(requestId, [.. same], same.Key), ct),
            ct);
}
