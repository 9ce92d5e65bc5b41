namespace NomCloud.Rules;

/// <summary>§6(h): a trade made while the underlying's quote was far wider than in the minutes around it.</summary>
public static class ErroneousQuote
{
    private const int TimesAverage = 5;
    private const int SamplesEachWay = 8;

    private static readonly Price LeastWidth = Price.FromDollars(1.00m);
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(15);

    /// <summary>
    /// The two minutes either side of the quote in force at the trade. A ruling must wait until the span has ended.
    /// Null when that quote is too narrow to be erroneous, so that there is nothing to wait for.
    /// </summary>
    /// <param name="quotes">
    /// In tape order, reaching at least to the trade. If the first of them is in question, earlier ones may show that
    /// it was disseminated sooner.
    /// </param>
    public static TapeSpan? SpanToSample(Trade trade, IReadOnlyList<UnderlyingQuote> quotes) =>
        IndexBefore(quotes, trade.Position) is >= 0 and var index && IsWide(quotes[index])
            && quotes[InQuestion(quotes, index).First].Position.At is var at
            ? new TapeSpan(at - (Interval * SamplesEachWay), at + (Interval * SamplesEachWay))
            : null;

    internal static bool Resulted(Hearing hearing, IReadOnlyList<UnderlyingQuote> quotes)
    {
        var index = IndexBefore(quotes, hearing.Trade.Position);
        if (index < 0)
        {
            hearing.Note("§6(h)", "The underlying had no quote at the time of the trade, so the trade stands.");
            return false;
        }

        var quote = quotes[index];
        var samples = IsWide(quote) ? SampleWidths(quotes, index) : [];
        var total = samples.Sum(width => width.Dollars);
        hearing.Evidence = hearing.Evidence with
        {
            UnderlyingQuote = new(quotes[InQuestion(quotes, index).First].Position.At, quote.Bid, quote.Ask, samples),
        };
        hearing.Erroneous = samples.Count > 0
            && (WidthOf(quote) is not { } width || width.Dollars * samples.Count >= TimesAverage * total);

        var subject = $"The underlying's quote at the trade, {Wording.Quote(quote.Bid, quote.Ask)},";
        var average = $"{TimesAverage} times the average width of {Wording.Number(total / Math.Max(1, samples.Count))} "
            + $"in {samples.Count} samples around it";
        hearing.Note("§6(h)", hearing.Erroneous ? $"{subject} was at least {LeastWidth} wide and at least {average}."
            : !IsWide(quote) ? $"{subject} was not {LeastWidth} wide, so the trade stands."
            : samples.Count == 0
                ? $"{subject} has no other quote within two minutes to compare with, so the trade stands."
            : $"{subject} was less than {average}, so the trade stands.");
        return hearing.Erroneous;
    }

    private static List<Price> SampleWidths(IReadOnlyList<UnderlyingQuote> quotes, int atTrade)
    {
        var (first, last) = InQuestion(quotes, atTrade);
        return
        [
            .. Enumerable.Range(-SamplesEachWay, (2 * SamplesEachWay) + 1)
                .Where(step => step != 0)
                .Select(step => IndexBefore(quotes, TapeOrder.EndOf(quotes[first].Position.At + (Interval * step))))
                .Where(index => index >= 0 && (index < first || index > last))
                .Select(index => WidthOf(quotes[index]))
                .OfType<Price>(),
        ];
    }

    // A feed that repeats a quote unchanged has disseminated nothing new.
    private static (int First, int Last) InQuestion(IReadOnlyList<UnderlyingQuote> quotes, int index)
    {
        bool IsSame(int other) => other >= 0 && other < quotes.Count
            && (quotes[other].Bid, quotes[other].Ask) == (quotes[index].Bid, quotes[index].Ask);
        var (first, last) = (index, index);
        while (IsSame(first - 1))
        {
            first--;
        }

        while (IsSame(last + 1))
        {
            last++;
        }

        return (first, last);
    }

    // A bid with no offer is infinitely wide. As a sample it has no width to average.
    private static bool IsWide(UnderlyingQuote quote) =>
        WidthOf(quote) is { } width ? width >= LeastWidth : quote.Bid is not null;

    private static Price? WidthOf(UnderlyingQuote quote) =>
        quote.Ask is { } ask ? Price.Max(Price.Zero, ask - (quote.Bid ?? Price.Zero)) : null;

    private static int IndexBefore(IReadOnlyList<UnderlyingQuote> quotes, TapePosition moment) =>
        quotes.CountBefore(moment, static quote => quote.Position) - 1;
}
