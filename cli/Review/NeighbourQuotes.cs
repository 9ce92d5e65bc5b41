using NomCloud.Contracts;
using NomCloud.Files;
using NomCloud.Rules;
using NomCloud.Suggestions;

namespace NomCloud.Cli.Review;

/// <summary>
/// Keeps as much of one expiration's other series as a suggested price reads: their quotes just before each trade,
/// and those in force until then. A whole day of them might not fit in memory.
/// </summary>
internal sealed class NeighbourQuotes
{
    private readonly List<long> moments = [];
    private readonly List<long> starts = [];
    private readonly List<long> ends = [];
    private readonly Dictionary<OptionSeries, Kept> kept = [];

    /// <summary>Hears of each of the expiration's trades on one day, before any quote.</summary>
    public void Expect(Trade trade) => moments.Add(ValidQuotes.MomentOf(trade).At.UtcTicks);

    public void Add(in QuoteRow quote, int source, DateOnly day, List<(string Exchange, string? Participant)> sources)
    {
        if (ends.Count == 0)
        {
            FindSpans();
        }

        var span = ends.BinarySearch(quote.At.UtcTicks) is var found && found >= 0 ? found : ~found;
        if (span == ends.Count)
        {
            return;
        }

        var series = kept.GetValueOrDefault(quote.Series) ?? (kept[quote.Series] = new(new(day, sources), []));
        if (quote.At.UtcTicks >= starts[span])
        {
            series.Within.Add(quote, source);
        }
        else if (!series.InForce.TryGetValue((span, source), out var last) || last.At <= quote.At)
        {
            series.InForce[(span, source)] = (quote.At, (int)(quote.Bid?.TenThousandths ?? 0),
                (int)(quote.Ask?.TenThousandths ?? 0));
        }
    }

    /// <summary>Each series' quotes, once every file is read. Call it once.</summary>
    public Dictionary<OptionSeries, QuoteHistory> Close() => kept.ToDictionary(each => each.Key, each =>
    {
        var (quotes, inForce) = each.Value;
        foreach (var ((_, source), (at, bid, ask)) in inForce)
        {
            quotes.Add(new QuoteRow(each.Key, at, new(bid), new(ask)) { Exchange = "" }, source);
        }

        quotes.Close();
        return new QuoteHistory(quotes);
    });

    private void FindSpans()
    {
        moments.Sort();
        foreach (var moment in moments)
        {
            if (ends is [.., var end] && moment - Suggester.Reach.Ticks <= end)
            {
                ends[^1] = moment;
            }
            else
            {
                starts.Add(moment - Suggester.Reach.Ticks);
                ends.Add(moment);
            }
        }
    }

    private sealed record Kept(
        PackedQuotes Within, Dictionary<(int Span, int Source), (DateTimeOffset At, int Bid, int Ask)> InForce);
}
