using NomCloud.Functions.Records.Calendar;

namespace NomCloud.Functions.Records.Tape;

/// <summary>Tells from the tape which trades are potentially erroneous, §6(e)(1).</summary>
internal sealed class Screening(QuoteEvidence evidence, Rulebook rulebook)
{
    /// <summary>A trade that the tape does not cover yet is left out.</summary>
    /// <param name="terms">Null while no event is suspected.</param>
    /// <param name="earliest">
    /// How far back to look for a narrow NBBO, where one has to stand in for an Official's price.
    /// </param>
    public async Task<Dictionary<TradeId, bool>> ScreenAsync(
        IReadOnlyList<Trade> trades, TermsBySeries? terms, DateTimeOffset earliest, CancellationToken ct)
    {
        TapeSpan Span(Trade trade) =>
            terms is null ? rulebook.SpanFor(trade) : rulebook.MarketEvents.SpanFor(trade, terms.For(trade));
        TapeSpan LongSpan(Trade trade) =>
            Span(trade) is var span && earliest < span.From ? span with { From = earliest } : span;
        bool? Misses(Trade trade, QuoteHistory quotes) =>
            rulebook.MarketEvents.MissesItsPrice(trade, quotes, terms?.For(trade));

        var near = await evidence.WithQuotesAsync(trades, Span, Misses, ct);
        var unpriced = trades.Where(trade => near.TryGetValue(trade.TradeId, out var misses) && misses is null);
        var far = await evidence.WithQuotesAsync(unpriced, LongSpan, Misses, ct);
        return near.ToDictionary(each => each.Key, each => each.Value ?? far.GetValueOrDefault(each.Key) ?? true);
    }
}
