using System.Collections.Concurrent;

namespace NomCloud.Rules;

/// <summary>
/// An event's terms cut down to one series, so that a long list is not searched again for every trade.
/// </summary>
public sealed class TermsBySeries(EventTerms terms)
{
    private readonly ILookup<OptionSeries?, ReferenceTime> times = terms.ReferenceTimes.ToLookup(time => time.Series);
    private readonly ConcurrentDictionary<(string, OptionSeries), EventTerms> known = new();

    /// <param name="trade">One that the terms cover.</param>
    public EventTerms For(Trade trade) =>
        known.GetOrAdd((trade.TradeId.Underlying, trade.Series), _ => Cut(trade.TradeId.Underlying, trade.Series));

    private EventTerms Cut(string underlying, OptionSeries series) => terms with
    {
        Underlyings = [underlying],
        ReferenceTimes =
            [.. times[null].Concat(times[series]).Where(time => (time.Underlying ?? underlying) == underlying)],
        Nullify =
        [
            .. terms.Nullify
                .Where(criterion => criterion.Underlyings.Count == 0 || criterion.Underlyings.Contains(underlying))
                .Select(criterion => criterion with { Underlyings = [] }),
        ],
    };
}
