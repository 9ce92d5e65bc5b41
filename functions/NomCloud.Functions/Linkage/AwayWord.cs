using Microsoft.DurableTask.Client;
using NomCloud.Functions.Cases;
using NomCloud.Functions.Clearing;
using NomCloud.Functions.Partners;
using NomCloud.Functions.Storage;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.Linkage;

/// <summary>
/// At the routing exchange: takes in linkage trades, and the executing exchange's rulings, refusals and charges on
/// them.
/// </summary>
internal sealed class AwayWord(
    AwayTrades away, Completion completion, Docket docket, TradeStore trades, Charges charges)
    : IMarketListener, IPartnerListener
{
    public async Task HearAsync(
        string underlying, IReadOnlyList<MarketMessage> messages, DurableTaskClient durable, CancellationToken ct)
    {
        Task<AwayTrade> IndexAsync(Trade trade) => away.ChangeAsync(
            trade.Linkage!.Exchange,
            trade.Linkage.AwayTradeId,
            it => it.TradeId is null ? it with { TradeId = trade.TradeId } : it,
            ct);

        var executed = messages.OfType<TradeExecuted>().Select(message => message.Trade);
        var known = await Concurrently.SelectAsync(executed.Where(trade => trade.Linkage is not null), IndexAsync, ct);
        await completion.CompleteAsync(known, durable, ct);
    }

    public Task HearAsync(
        PartnerMessage message, DateTimeOffset receivedAt, DurableTaskClient durable, CancellationToken ct) =>
        message switch
        {
            LinkageRuled ruled => CompleteAsync(ruled, durable, ct),
            LinkageRefused refused => CloseAsync(refused, durable, ct),
            LinkageCharged charged => PassThroughAsync(charged, receivedAt, ct),
            _ => Task.CompletedTask,
        };

    private async Task CompleteAsync(LinkageRuled ruled, DurableTaskClient durable, CancellationToken ct)
    {
        var known = await Concurrently.SelectAsync(
            ruled.Rulings.GroupBy(ruling => ruling.TradeId),
            rulings => away.ChangeAsync(
                ruled.From, rulings.Key, it => rulings.Aggregate(it, (all, ruling) => all.With(ruling)), ct),
            ct);
        await completion.CompleteAsync(known, durable, ct);
    }

    private async Task CloseAsync(LinkageRefused refused, DurableTaskClient durable, CancellationToken ct)
    {
        var known = await Concurrently.SelectAsync(refused.TradeIds, id => away.FindAsync(refused.From, id, ct), ct);
        await completion.RefuseAsync(refused, [.. known.Select(it => it.TradeId).OfType<TradeId>()], durable, ct);
    }

    // The charge falls on whoever's order was routed, and only if that order went to the exchange that charges.
    private async Task PassThroughAsync(LinkageCharged charged, DateTimeOffset receivedAt, CancellationToken ct)
    {
        var request = charged.RequestId is null ? null : await docket.FindAsync(charged.RequestId, ct);
        IReadOnlyList<TradeId> ids = charged.TradeId is not null
            ? (await away.FindAsync(charged.From, charged.TradeId, ct)).TradeId is { } id ? [id] : []
            : request?.By is null ? [] : await docket.TradesAsync(request, ct);
        var trade = (await trades.LoadAsync(ids, ct)).Select(row => row.Value)
            .FirstOrDefault(record => record.Trade.Linkage?.Exchange == charged.From
                && (request is null || record.Latest(StepKind.Filed, request.Id) is not null))?.Trade
            ?? throw new InvalidDataException($"It names no request or trade that went to {charged.From} from here.");
        var party = trade.On(trade.Linkage!.RoutedSide).Participant;
        await charges.AssessAsync(
            new Charge(
                RowKey.Digest(charged.From, charged.ChargeId),
                ChargeKind.PassThrough,
                receivedAt,
                party,
                charged.Amount,
                request?.Id,
                charged.From,
                trade.TradeId),
            ct);
    }
}
