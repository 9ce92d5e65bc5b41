using System.Collections.Concurrent;
using NomCloud.Functions.Http;
using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Tape;
using NomCloud.Functions.Records.Trades;
using NomCloud.Suggestions;

namespace NomCloud.Functions.Claims;

/// <summary>
/// Suggests Theoretical Prices from the tape, and turns those that an Official accepts into prices. It stores nothing.
/// </summary>
internal sealed class PriceSuggestions(CaseStore cases, TradeStore trades, QuoteEvidence tape, Rulebook rulebook)
{
    private static readonly Suggestion NoTape = new(null, "The quote tape has not reached this trade yet.", []);

    /// <summary>The trades for which a case waits for an Official's price, earliest first.</summary>
    public async Task<List<TradeRecord>> WaitingAsync(PricedCase open, ApiRequest call) =>
    [
        .. (await trades.LoadAsync(await cases.TradesAsync(open, call.Aborted), call.Aborted))
            .Select(row => row.Value)
            .Where(record => record.WaitIn(open.Id, call.ReceivedAt) is (WaitingFor.OfficialPrice, var cutoff)
                && !(call.ReceivedAt > cutoff))
            .OrderBy(record => record.Trade.Position),
    ];

    /// <param name="open">
    /// It may have agreed another moment for the price, or have a filer who has identified quotes of its own.
    /// </param>
    public async Task<Dictionary<TradeId, Suggestion>> ForAsync(
        IEnumerable<TradeRecord> records, PricedCase? open, CancellationToken ct)
    {
        var byId = records.ToDictionary(record => record.Trade.TradeId);
        var own = ((open as ClaimCase)?.Claim.OwnQuotes ?? []).ToLookup(quote => quote.Series, quote => quote.Exchange);
        TapePosition MomentOf(Trade trade) =>
            (open is null ? null : byId[trade.TradeId].FactIn<Finding>(open.Id))?.Determination.Evidence.JustPriorTo
                is { } agreed && agreed != ValidQuotes.MomentOf(trade).At
                ? TapePosition.StartOf(agreed)
                : ValidQuotes.MomentOf(trade);

        // The fills of one sweep, and an event's trades that are priced as of one time, share a suggestion.
        ConcurrentDictionary<(string, OptionSeries, TapePosition, string, string), Suggestion> made = [];
        var found = await tape.WithChainAsync(
            byId.Values.Select(record => record.Trade),
            trade => new(MomentOf(trade).At - Suggester.Reach, MomentOf(trade).At),
            (trade, chain) => made.GetOrAdd(
                (trade.Engine, trade.Series, MomentOf(trade), trade.Buyer.Participant, trade.Seller.Participant),
                _ => Suggester.Suggest(
                    chain,
                    trade,
                    MomentOf(trade),
                    rulebook.EditionOf(byId[trade.TradeId]),
                    series => [.. own[series]])),
            ct);
        return byId.Keys.ToDictionary(id => id, id => found.GetValueOrDefault(id, NoTape));
    }

    /// <summary>Every price that a request sets: those that it states, and then the suggestions it accepts.</summary>
    /// <exception cref="RefusalException">An entry is malformed, or a series has no suggestion to accept.</exception>
    public async Task<List<OfficialPrice>> PricesInAsync(PricingRequest request, PricedCase open, ApiRequest call)
    {
        var entered = request.Entered(call);
        if (request.AcceptSuggestions is not { Count: > 0 } named)
        {
            return entered;
        }

        var (accepted, set) = (named.ToHashSet(), new OfficialPrices(
            open.Prices.Concat(entered).DistinctBy(price => price.Entry.Target)));
        IEnumerable<Side> Unpriced(TradeRecord record) =>
            SidesAsked(open, record).Where(side => set.For(record.Trade, side) is null);
        var waiting = (await WaitingAsync(open, call))
            .FindAll(record => accepted.Contains(record.Trade.Series) && Unpriced(record).Any());
        var suggestions = await ForAsync(waiting, open, call.Aborted);
        PriceSource? SourceFor(TradeRecord record) => suggestions[record.Trade.TradeId].SuggestedPrice is { } price
            ? new(PriceSourceKind.Suggestion, price.Bid, price.Ask)
            : null;

        List<OfficialPrice> prices = [];
        foreach (var series in waiting.GroupBy(record => record.Trade.Series))
        {
            // One price for the series keeps a large case small.
            var asSeries = series.Count() > 1 && series.Select(SourceFor).Distinct().Count() == 1;
            var before = prices.Count;
            prices.AddRange((
                from record in series
                from price in SourceFor(record)
                    ?.Prices(asSeries ? null : record.Trade.TradeId, asSeries ? series.Key : null, call) ?? []
                where Unpriced(record).Contains(price.Entry.Side!.Value)
                select price).Distinct());
            if (prices.Count > before)
            {
                accepted.Remove(series.Key);
            }
        }

        var earlier = accepted.Count == 0 ? [] : await AcceptedEarlierAsync(open, call);
        return accepted.Except(earlier).ToList() is [var lacking, ..]
            ? throw Refuse.Conflict($"Case {open.Id} has no suggested price to accept for {lacking}.")
            : [.. entered, .. prices];
    }

    private static Side[] SidesAsked(PricedCase open, TradeRecord record) =>
        open is ClaimCase claim ? [.. ClaimedTrades.SidesIn(claim, record)] : Enum.GetValues<Side>();

    // The same Official may be repeating a request whose answer was lost.
    private async Task<List<OptionSeries>> AcceptedEarlierAsync(PricedCase open, ApiRequest call)
    {
        var entries = open.Prices
            .Where(price => price.By == call.Caller.Name && price.Source?.Kind == PriceSourceKind.Suggestion)
            .Select(price => price.Entry).ToList();
        var ids = entries.Select(entry => entry.TradeId).OfType<TradeId>().Distinct();
        return
        [
            .. entries.Select(entry => entry.Series).OfType<OptionSeries>(),
            .. (await trades.LoadAsync(ids, call.Aborted)).Select(row => row.Value.Trade.Series),
        ];
    }
}
