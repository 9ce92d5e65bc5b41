using NomCloud.Functions.Cases;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.Filings;

/// <summary>Finds the trades that a filing or an own motion is about.</summary>
internal sealed class ClaimedTrades(TradeStore trades, Blotters blotters)
{
    // The engine's clock and the app's are not the same clock.
    public static readonly TimeSpan ClockSkew = TimeSpan.FromSeconds(2);

    // Far more than any honest party files on one trade, and far less than would fill its row.
    private const int MostClaimsPerSide = 50;

    /// <summary>
    /// The last instant at which a trade of the case can have been made: nobody files ahead of a trade.
    /// </summary>
    public static DateTimeOffset Horizon(Case claim) => claim.ReceivedAt + ClockSkew;

    /// <summary>The sides of a trade that the case can claim for. None if the trade is no part of it.</summary>
    public static IReadOnlyList<Side> SidesIn(Case claim, TradeRecord record) => record.Trade.At > Horizon(claim) ? [] :
    [
        .. (claim.By!.IsStaff() ? record.Trade.SidesHere() : claim.By!.SidesIn(record.Trade))
            .Where(side => side == (claim.Claim!.Side ?? side))
            .Where(side => claim.By!.IsStaff() || record.Latest(StepKind.Filed, claim.Id) is not null
                || record.Steps.Count(
                    step => step.Kind == StepKind.Filed && (step.Side ?? side) == side) < MostClaimsPerSide),
    ];

    /// <summary>Notes on a trade's record that the case concerns it.</summary>
    public static TradeRecord Filed(Case claim, TradeRecord record) =>
        SidesIn(claim, record) is { Count: > 0 } sides
            ? record.Filed(claim, sides is [var only] && !claim.By!.IsStaff() ? only : null)
            : record;

    /// <summary>The trades named, or those now stored in the range.</summary>
    public async Task<IReadOnlyList<TradeId>> NamedAsync(Case draft, IReadOnlyList<TradeId>? ids, CancellationToken ct)
    {
        List<TradeId> named = draft.Claim!.Range is null
            ? [.. ids!.Distinct()]
            : await InRangeAsync(draft, ct).Take(ClaimRequest.MostTrades + 1).ToListAsync(ct);
        return named.Count > ClaimRequest.MostTrades ? throw ClaimRequest.TooMany() : named;
    }

    public IAsyncEnumerable<TradeId> InRangeAsync(Case claim, CancellationToken ct)
    {
        var range = claim.Claim!.Range!;
        var to = range.To < Horizon(claim) ? range.To : Horizon(claim);
        if (claim.By!.IsStaff())
        {
            return trades.ListAsync(range.Underlying!, range.From, to, ct)
                .Select(row => row.Value.Trade)
                .Where(range.Holds)
                .Select(trade => trade.TradeId);
        }

        return Days(range.From, to).ToAsyncEnumerable()
            .SelectMany(day => blotters.ListAsync(claim.By!.Name, range.Root, day.From, day.To, ct).Reverse())
            .Where(line => range.Holds(line.Price))
            .Select(line => line.TradeId);
    }

    private static IEnumerable<(DateTimeOffset From, DateTimeOffset To)> Days(DateTimeOffset from, DateTimeOffset to)
    {
        while (from <= to)
        {
            var end = EasternTime.At(EasternTime.DateOf(from), TimeOnly.MaxValue);
            yield return (from, end < to ? end : to);
            from = end.AddTicks(1);
        }
    }
}
