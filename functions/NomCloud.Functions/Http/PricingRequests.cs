using NomCloud.Functions.Records.Cases;

namespace NomCloud.Functions.Http;

internal static class PricingRequests
{
    public const int MostPrices = 20_000;

    /// <summary>The prices that a request states. A provider's bid and offer are one price for each side.</summary>
    /// <exception cref="RefusalException">An entry is malformed.</exception>
    public static List<OfficialPrice> Entered(this PricingRequest request, ApiRequest call) =>
    [
        .. (request.Prices ?? []).Select(entry =>
            entry is { TradeId: not null, Series: null, Side: null } or { TradeId: null, Series: not null }
                ? new OfficialPrice(entry, call.Caller.Name, call.ReceivedAt)
                : throw Refuse.Invalid("Each price is for either a tradeId, or a series with an optional side.")),
        .. (request.ProviderPrices ?? [])
        .SelectMany(price => SourceOf(price).Prices(price.TradeId, price.Series, call)),
    ];

    /// <summary>The offer for an erroneous buy, and the bid for an erroneous sell.</summary>
    public static IEnumerable<OfficialPrice> Prices(
        this PriceSource source, TradeId? trade, OptionSeries? series, ApiRequest call) =>
        from side in Enum.GetValues<Side>()
        let entry = new PriceEntry(side == Side.Buy ? source.Ask : source.Bid, trade, series, side)
        select new OfficialPrice(entry, call.Caller.Name, call.ReceivedAt) { Source = source };

    /// <exception cref="RefusalException">A price is for something that has its price already.</exception>
    public static TCase With<TCase>(this TCase open, IEnumerable<OfficialPrice> prices)
        where TCase : PricedCase
    {
        var taken = open.Prices.ToDictionary(price => price.Entry.Target);
        foreach (var price in prices)
        {
            if (!taken.TryAdd(price.Entry.Target, price))
            {
                var (by, entry) = (taken[price.Entry.Target].By, taken[price.Entry.Target].Entry);
                throw Refuse.Conflict(
                    $"{by} has already priced {entry.TradeId}{entry.Series} at {entry.TheoreticalPrice}.");
            }
        }

        return taken.Count > MostPrices
            ? throw Refuse.TooLarge($"A case may have {MostPrices:N0} prices.")
            : open with { Prices = [.. taken.Values] };
    }

    private static PriceSource SourceOf(ProviderPrice price) => price switch
    {
        null or { TradeId: null, Series: null } or { TradeId: not null, Series: not null } =>
            throw Refuse.Invalid("Each of providerPrices is for either a tradeId or a series."),
        _ when price.Bid > price.Ask || price.Ask == Price.Zero => throw Refuse.Invalid(
            $"The provider's offer for {price.TradeId}{price.Series} must be above zero, and not below its bid."),
        _ => new(PriceSourceKind.Provider, price.Bid, price.Ask, RequestBody.Name(price.Source, "source")),
    };
}
