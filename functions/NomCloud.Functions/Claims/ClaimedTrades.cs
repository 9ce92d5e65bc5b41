using NomCloud.Functions.Http;
using NomCloud.Functions.Records.Access;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Claims;

/// <summary>Finds the trades that a filing or an own motion is about.</summary>
internal sealed class ClaimedTrades(TradeStore trades, BlotterStore blotters)
{
    // Far more than any honest party files on one trade, and far less than would fill its row.
    private const int MostClaimsPerSide = 50;

    /// <summary>The sides of a trade that the case can claim for. None if the trade is no part of it.</summary>
    public static IReadOnlyList<Side> SidesIn(ClaimCase claim, TradeRecord record) =>
        record.Trade.At > claim.LastTradeBy ? [] :
        [
            .. (claim is OwnMotionCase ? record.Trade.SidesHere() : claim.By!.SidesIn(record.Trade))
                .Where(side => side == (claim.Claim.Side ?? side))
                .Where(side => claim is OwnMotionCase || record.FactIn<ClaimFiled>(claim.Id) is not null
                    || record.Facts.OfType<ClaimFiled>().Count(filed => (filed.Side ?? side) == side)
                        < MostClaimsPerSide),
        ];

    /// <summary>Notes on a trade's record that the case concerns it.</summary>
    public static TradeRecord Filed(ClaimCase claim, TradeRecord record) =>
        SidesIn(claim, record) is [var first, ..] sides
        ? record.With(new ClaimFiled(
            record.MatterOf(claim.Id), claim.ReceivedAt, sides.Count == 1 && claim is FilingCase ? first : null))
        : record;

    /// <summary>The trades named, or those now stored in the range.</summary>
    public async Task<IReadOnlyList<TradeId>> NamedAsync(
        ClaimCase draft, IReadOnlyList<TradeId>? ids, CancellationToken ct)
    {
        List<TradeId> named = draft.Claim.Range is null
            ? [.. ids!.Distinct()]
            : await InRangeAsync(draft, ct).Take(ClaimRequest.MostTrades + 1).ToListAsync(ct);
        return named.Count > ClaimRequest.MostTrades ? throw ClaimRequests.TooMany() : named;
    }

    /// <summary>Those of the trades that are stored and that the case can claim for.</summary>
    public async Task<List<Stored<TradeRecord>>> LoadAsync(
        ClaimCase claim, IEnumerable<TradeId> ids, CancellationToken ct) =>
        [.. (await trades.LoadAsync(ids, ct)).Where(row => SidesIn(claim, row.Value).Count > 0)];

    public IAsyncEnumerable<TradeId> InRangeAsync(ClaimCase claim, CancellationToken ct)
    {
        var range = claim.Claim.Range!;
        if (claim is OwnMotionCase)
        {
            return trades.ListAsync(range.Underlying!, range.From, claim.LastTradeBy, ct)
                .Select(row => row.Value.Trade)
                .Where(range.Holds)
                .Select(trade => trade.TradeId);
        }

        return TradeStore.Days(range.From, claim.LastTradeBy).ToAsyncEnumerable()
            .SelectMany(day => blotters.ListAsync(claim.By!.Name, range.Root, day.From, day.To, ct).Reverse())
            .Where(line => range.Holds(line.Price))
            .Select(line => line.TradeId);
    }
}
