using Microsoft.DurableTask.Client;
using NomCloud.Functions.Partners;
using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Clearing;
using NomCloud.Functions.Records.Linkage;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Workflows.Linkage;

/// <summary>
/// At the routing exchange: takes in linkage trades, and the executing exchange's rulings, refusals, charges and
/// word of finality on them.
/// </summary>
internal sealed class AwayRulings(
    AwayTradeStore away,
    AwayAnswers answers,
    CaseStore cases,
    TradeStore trades,
    ChargeStore charges,
    Rulebook rulebook)
    : IMarketListener, IPartnerListener
{
    public async Task ReceiveAsync(
        string underlying, IReadOnlyList<MarketMessage> messages, DurableTaskClient durable, CancellationToken ct)
    {
        Task<AwayTrade> IndexAsync(Trade trade) => away.ChangeAsync(
            trade.Linkage!.Exchange,
            trade.Linkage.AwayTradeId,
            it => it.TradeId is null ? it with { TradeId = trade.TradeId } : it,
            ct);

        var executed = messages.OfType<TradeExecuted>().Select(message => message.Trade);
        var known = await Concurrently.SelectAsync(executed.Where(trade => trade.Linkage is not null), IndexAsync, ct);
        await answers.CompleteAsync(known, durable, ct);
    }

    public Task ReceiveAsync(
        PartnerMessage message, DateTimeOffset receivedAt, DurableTaskClient durable, CancellationToken ct) =>
        message switch
        {
            LinkageRuled ruled => CompleteAsync(ruled, receivedAt, durable, ct),
            LinkageStatus status => NoteAsync(status, receivedAt, durable, ct),
            LinkageRefused refused => CloseAsync(refused, durable, ct),
            LinkageCharged charged => PassThroughAsync(charged, receivedAt, ct),
            _ => Task.CompletedTask,
        };

    private async Task CompleteAsync(
        LinkageRuled ruled, DateTimeOffset receivedAt, DurableTaskClient durable, CancellationToken ct)
    {
        var saysWhenFinal = ruled.Speaks?.Contains(ProtocolFeatures.Finality) == true;
        AwayTrade Add(AwayTrade known, AwayRuling ruling) => known.With(
            ruling.Appealable && ruling.AppealBy is null
                ? ruling with { AppealBy = receivedAt + rulebook.Edition.AppealWindow }
                : ruling) is var added && added.SaysWhenFinal == saysWhenFinal
            ? added
            : added with { SaysWhenFinal = saysWhenFinal };
        var known = await Concurrently.SelectAsync(
            ruled.Rulings.GroupBy(ruling => ruling.TradeId),
            rulings => away.ChangeAsync(ruled.From, rulings.Key, it => rulings.Aggregate(it, Add), ct),
            ct);
        await answers.CompleteAsync(known, durable, ct);
    }

    private async Task NoteAsync(
        LinkageStatus told, DateTimeOffset receivedAt, DurableTaskClient durable, CancellationToken ct)
    {
        // The sender's clock orders its own words, but one that is far ahead must not silence all later ones.
        var asOf = CaseProgress.Earlier(told.AsOf, receivedAt + ClaimCase.ClockSkew)!.Value;
        var known = await Concurrently.SelectAsync(told.Trades, status => away.ChangeAsync(
            told.From,
            status.TradeId,
            it => it.With(new AwayStanding(asOf, status.State, status.Number, status.Price)
            {
                // Of two that bear the same time, the one after more rulings is the later.
                Revision = asOf.UtcTicks + status.Number,
                AppealBy = status.AppealBy,
            }),
            ct), ct);
        await answers.CompleteAsync(known, durable, ct);
    }

    private async Task CloseAsync(LinkageRefused refused, DurableTaskClient durable, CancellationToken ct)
    {
        var known = await Concurrently.SelectAsync(refused.TradeIds, id => away.FindAsync(refused.From, id, ct), ct);
        await answers.RefuseAsync(refused, [.. known.Select(it => it.TradeId).OfType<TradeId>()], durable, ct);
    }

    // The charge falls on whoever's order was routed, and only if that order went to the exchange that charges.
    private async Task PassThroughAsync(LinkageCharged charged, DateTimeOffset receivedAt, CancellationToken ct)
    {
        var request = charged.RequestId is null ? null : await cases.FindAsync(charged.RequestId, ct);
        IReadOnlyList<TradeId> ids = charged.TradeId is not null
            ? (await away.FindAsync(charged.From, charged.TradeId, ct)).TradeId is { } id ? [id] : []
            : request?.By is null ? [] : await cases.TradesAsync(request, ct);
        var trade = (await trades.LoadAsync(ids, ct)).Select(row => row.Value)
            .FirstOrDefault(record => record.Trade.Linkage?.Exchange == charged.From
                && (request is null || record.FactIn<ClaimFiled>(request.Id) is not null))?.Trade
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
