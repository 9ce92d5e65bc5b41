using Microsoft.DurableTask.Client;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Claims;

/// <summary>Gives newly stored trades to the claims that had outrun them.</summary>
internal sealed class AwaitedTradeListener(
    AwaitedTradeStore awaited,
    CursorStore cursors,
    CaseStore cases,
    TradeStore trades,
    CaseLauncher launcher,
    TimeProvider clock)
    : IMarketListener
{
    public async Task ReceiveAsync(
        string underlying, IReadOnlyList<MarketMessage> messages, DurableTaskClient durable, CancellationToken ct)
    {
        var executed = messages.OfType<TradeExecuted>().Select(message => message.Trade).ToList();
        var waiting = await awaited.ListAsync(underlying, ct);
        var found = await Concurrently.SelectAsync(waiting, each => GiveAsync(each, executed, durable, ct), ct);

        // Every claim is on the trades before any is woken, so the first to be received is the first to be heard.
        await Concurrently.ForEachAsync(
            found.OfType<Case>(), claim => launcher.RaiseAsync(claim, CaseEvent.RecordChanged, durable), ct);
        await Concurrently.ForEachAsync(waiting, async each =>
        {
            if (clock.GetUtcNow() - each.Through > MissingTrades.LongestWait
                || await cursors.CompleteThroughAsync(underlying, each.Through, ct))
            {
                await awaited.RemoveAsync(underlying, each.CaseId, ct);
            }
        }, ct);
    }

    /// <returns>The case, if it is open and has been given some.</returns>
    private async Task<Case?> GiveAsync(
        AwaitedTrades each, List<Trade> executed, DurableTaskClient durable, CancellationToken ct)
    {
        var inTime = executed.FindAll(trade => trade.At <= each.Through);
        if (inTime.Count == 0 || await cases.FindAsync(each.CaseId, ct) is not ClaimCase claim)
        {
            return null;
        }

        var named = (await cases.TradesAsync(claim, ct)).ToHashSet();
        var ids = inTime.Where(trade => claim.Claim.Range?.Holds(trade) ?? named.Contains(trade.TradeId))
            .Select(trade => trade.TradeId);
        var rows = (await trades.LoadAsync(ids, ct))
            .Where(row => ClaimedTrades.SidesIn(claim, row.Value).Count > 0 && row.Value.RulingIn(claim.Id) is null)
            .ToList();
        if (rows.Count == 0)
        {
            return null;
        }

        if (await launcher.ReviseAsync(claim.Id, ct) is { } open)
        {
            await trades.ChangeAsync(rows, (record, _) => ClaimedTrades.Filed(claim, record), ct);
            return open;
        }

        var late = rows.ConvertAll(row => row.Value.Trade.TradeId);
        await launcher.OpenAsync(claim.Revived(CaseIds.Reviving(claim.Id, late.Select(id => $"{id}"))), late, durable);
        return null;
    }
}
