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
    ClaimedTrades claimed,
    CaseLauncher launcher,
    TimeProvider clock)
    : IMarketListener
{
    public async Task ReceiveAsync(
        string underlying, IReadOnlyList<MarketMessage> messages, DurableTaskClient durable, CancellationToken ct)
    {
        var executed = messages.OfType<TradeExecuted>().Select(message => message.Trade).ToList();
        var waiting = await awaited.ListAsync(underlying, ct);
        await GiveAsync(waiting, executed, durable, ct);
        await Concurrently.ForEachAsync(waiting, async each =>
        {
            if (clock.GetUtcNow() - each.Through > MissingTrades.LongestWait
                || await cursors.CompleteThroughAsync(underlying, each.Through, ct))
            {
                await awaited.RemoveAsync(underlying, each.CaseId, ct);
            }
        }, ct);
    }

    /// <summary>For a claim that has found trades ahead of this listener: the other claims on them go first.</summary>
    public Task GiveToOthersAsync(
        ClaimCase claim, IEnumerable<Trade> found, DurableTaskClient durable, CancellationToken ct) =>
        Concurrently.ForEachAsync(found.GroupBy(trade => trade.TradeId.Underlying), async same =>
        {
            var waiting = await awaited.ListAsync(same.Key, ct);
            await GiveAsync(waiting.FindAll(other => other.CaseId != claim.Id), [.. same], durable, ct);
        }, ct);

    // A trade gets all its claims in one write, so the first to be received is the first to be heard.
    private async Task GiveAsync(
        List<AwaitedTrades> waiting, List<Trade> executed, DurableTaskClient durable, CancellationToken ct)
    {
        var found = (await Concurrently.SelectAsync(waiting, each => MatchAsync(each, executed, durable, ct), ct))
            .OfType<Match>().ToList();
        var claims = found.SelectMany(match => match.Rows, (match, row) => (row.Value.Trade.TradeId, match.Claim))
            .ToLookup(each => each.TradeId, each => each.Claim);
        await trades.ChangeAsync(
            found.SelectMany(match => match.Rows).DistinctBy(row => row.Key),
            (record, _) => claims[record.Trade.TradeId].Aggregate(record, (all, one) => ClaimedTrades.Filed(one, all)),
            ct);
        await Concurrently.ForEachAsync(
            found, match => launcher.RaiseAsync(match.Claim, CaseEvent.RecordChanged, durable), ct);
    }

    /// <returns>The case and its trades, if it is open and has some.</returns>
    private async Task<Match?> MatchAsync(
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
        var rows = (await claimed.LoadAsync(claim, ids, ct)).FindAll(row => row.Value.RulingIn(claim.Id) is null);
        if (rows.Count == 0)
        {
            return null;
        }

        if (await launcher.ReviseAsync(claim.Id, ct) is ClaimCase open)
        {
            return new(open, rows);
        }

        var late = rows.ConvertAll(row => row.Value.Trade.TradeId);
        await launcher.OpenAsync(claim.Revived(CaseIds.Reviving(claim.Id, late.Select(id => $"{id}"))), late, durable);
        return null;
    }

    private sealed record Match(ClaimCase Claim, List<Stored<TradeRecord>> Rows);
}
