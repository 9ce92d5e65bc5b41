using NomCloud.Functions.Records.Cases;

namespace NomCloud.Functions.Http;

internal static class PricingRequests
{
    private const int MostPrices = 20_000;

    /// <exception cref="RefusalException">
    /// An entry is malformed, or is for something that has its price already.
    /// </exception>
    public static TCase AddTo<TCase>(this PricingRequest request, TCase open, ApiRequest call)
        where TCase : PricedCase
    {
        var taken = open.Prices.ToDictionary(price => price.Entry.Target);
        foreach (var entry in request.Prices ?? [])
        {
            if (entry is not ({ TradeId: not null, Series: null, Side: null } or { TradeId: null, Series: not null }))
            {
                throw Refuse.Invalid("Each price is for either a tradeId, or a series with an optional side.");
            }

            if (!taken.TryAdd(entry.Target, new OfficialPrice(entry, call.Caller.Name, call.ReceivedAt)))
            {
                var first = taken[entry.Target];
                throw Refuse.Conflict($"{first.By} has already priced "
                    + $"{entry.TradeId?.ToString() ?? entry.Series.ToString()} at {first.Entry.TheoreticalPrice}.");
            }
        }

        return taken.Count > MostPrices
            ? throw Refuse.TooLarge($"A case may have {MostPrices:N0} prices.")
            : open with { Prices = [.. taken.Values] };
    }
}
