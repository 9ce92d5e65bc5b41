using NomCloud.Functions.Storage;
using NomCloud.Suggestions;

namespace NomCloud.Functions.Records.Tape;

/// <summary>Fetches the quotes around many trades in few reads of the tape, holding only a stretch at a time.</summary>
internal sealed class QuoteEvidence(TapeReader tape)
{
    private static readonly TimeSpan LongestStretch = TimeSpan.FromMinutes(5);

    // The tape runs a fraction of a second behind the trades. Waiting that out here is quicker than a durable timer.
    private static readonly TimeSpan PollEvery = TimeSpan.FromMilliseconds(40);
    private const int Polls = 25;

    /// <summary>
    /// Calls back for each trade with its series' quotes. One that the tape does not cover yet is left out.
    /// </summary>
    public Task<Dictionary<TradeId, T>> WithQuotesAsync<T>(
        IEnumerable<Trade> trades,
        Func<Trade, TapeSpan> span,
        Func<Trade, QuoteHistory, T> use,
        CancellationToken ct) =>
        ReadAsync(trades, span, series => series, (stretch, excerpt) =>
            stretch.GroupBy(trade => trade.Series).SelectMany(series =>
            {
                var history = QuoteHistory.Of(excerpt, series.Key);
                return series.Select(trade => KeyValuePair.Create(trade.TradeId, use(trade, history)));
            }), ct);

    /// <summary>The same with the quotes of every series of the trade's expiration, and the underlying's.</summary>
    public Task<Dictionary<TradeId, T>> WithChainAsync<T>(
        IEnumerable<Trade> trades,
        Func<Trade, TapeSpan> span,
        Func<Trade, OptionChain, T> use,
        CancellationToken ct) =>
        ReadAsync(trades, span, ExpirationOf, (stretch, excerpt) =>
            stretch.GroupBy(trade => ExpirationOf(trade.Series)).SelectMany(expiration =>
            {
                var chain = new OptionChain(
                    excerpt.Quotes.Keys.Where(series => ExpirationOf(series) == expiration.Key)
                        .ToDictionary(series => series, series => QuoteHistory.Of(excerpt, series)),
                    excerpt.UnderlyingQuotes);
                return expiration.Select(trade => KeyValuePair.Create(trade.TradeId, use(trade, chain)));
            }), ct);

    /// <summary>
    /// The underlying's quotes over each trade's span. One that the tape does not cover yet is left out.
    /// </summary>
    public Task<Dictionary<TradeId, IReadOnlyList<UnderlyingQuote>>> UnderlyingQuotesAsync(
        IEnumerable<Trade> trades, Func<Trade, TapeSpan> span, CancellationToken ct) =>
        ReadAsync(
            trades,
            span,
            groupOf: null,
            (stretch, excerpt) => stretch.Select(trade => KeyValuePair.Create(trade.TradeId, excerpt.UnderlyingQuotes)),
            ct);

    private static OptionSeries ExpirationOf(OptionSeries series) => series with { Right = default, Strike = default };

    // A span that runs past its trade is complete only when the tape has moved beyond its last instant.
    private static TapePosition Needed(Trade trade, TapeSpan span) =>
        span.To > trade.At ? new(span.To, long.MaxValue) : trade.Position;

    private static IEnumerable<List<Trade>> Stretches(IEnumerable<Trade> trades, Func<Trade, TapeSpan> span)
    {
        List<Trade> stretch = [];
        foreach (var trade in trades.OrderBy(trade => span(trade).From))
        {
            if (stretch.Count > 0 && span(trade).From - span(stretch[0]).From > LongestStretch)
            {
                yield return stretch;
                stretch = [];
            }

            stretch.Add(trade);
        }

        yield return stretch;
    }

    // A series is read if it is in the group of some trade's series.
    private async Task<Dictionary<TradeId, T>> ReadAsync<T>(
        IEnumerable<Trade> trades,
        Func<Trade, TapeSpan> span,
        Func<OptionSeries, OptionSeries>? groupOf,
        Func<List<Trade>, TapeExcerpt, IEnumerable<KeyValuePair<TradeId, T>>> read,
        CancellationToken ct)
    {
        List<Trade> covered = [];
        foreach (var engine in trades.GroupBy(trade => trade.Engine))
        {
            var through = await CoverageAsync(engine.Key, engine.Max(trade => trade.Position), ct);
            covered.AddRange(engine.Where(trade => Needed(trade, span(trade)) <= through));
        }

        var stretches = covered.GroupBy(trade => (trade.Engine, trade.TradeId.Underlying))
            .SelectMany(each => Stretches(each, span));
        var results = await Concurrently.SelectAsync(stretches, async stretch =>
        {
            var groups = groupOf is null ? [] : stretch.Select(trade => groupOf(trade.Series)).ToHashSet();
            var first = stretch[0];
            var excerpt = await tape.ReadAsync(
                first.Engine,
                first.TradeId.Underlying,
                new(span(first).From, stretch.Max(trade => span(trade).To)),
                series => groupOf is not null && groups.Contains(groupOf(series)),
                ct);
            return read(stretch, excerpt).ToList();
        }, ct);
        return new(results.SelectMany(each => each));
    }

    private async Task<TapePosition?> CoverageAsync(string engine, TapePosition wanted, CancellationToken ct)
    {
        var through = await tape.CoveredThroughAsync(engine, ct);
        for (var poll = 0; poll < Polls && !(through >= wanted); poll++)
        {
            await Task.Delay(PollEvery, ct);
            through = await tape.CoveredThroughAsync(engine, ct);
        }

        return through;
    }
}
