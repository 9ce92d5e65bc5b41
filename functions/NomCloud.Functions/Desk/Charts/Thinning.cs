namespace NomCloud.Functions.Desk.Charts;

/// <summary>
/// Cuts a busy market down to what a chart can show, without losing a spike or a momentary narrow quote.
/// </summary>
internal static class Thinning
{
    public const int MostPoints = 3000;

    private const int Stretches = 500;

    public static IReadOnlyList<QuotePoint> Thin(this IReadOnlyList<QuotePoint> quotes) =>
        Thin(quotes, quote => quote.At, [quote => quote.Bid ?? Price.Zero, quote => Price.Zero - Ask(quote), Width]);

    public static IReadOnlyList<PrintPoint> Thin(this IReadOnlyList<PrintPoint> prints) =>
        Thin(prints, print => print.At, [print => print.Price, print => Price.Zero - print.Price]);

    private static Price Ask(QuotePoint quote) => quote.Ask ?? Price.Maximum;

    private static Price Width(QuotePoint quote) => Ask(quote) - (quote.Bid ?? Price.Zero);

    // Of each stretch of time it keeps the first point, the last, and the least by each measure.
    private static IReadOnlyList<T> Thin<T>(
        IReadOnlyList<T> points, Func<T, DateTimeOffset> at, Func<T, Price>[] measures)
    {
        if (points.Count <= MostPoints)
        {
            return points;
        }

        var ticks = ((at(points[^1]) - at(points[0])).Ticks / Stretches) + 1;
        return
        [
            .. Enumerable.Range(0, points.Count)
                .GroupBy(index => (at(points[index]) - at(points[0])).Ticks / ticks)
                .SelectMany(stretch => measures
                    .Select(measure => stretch.MinBy(index => measure(points[index])))
                    .Append(stretch.First()).Append(stretch.Last()).Distinct().Order())
                .Select(index => points[index]),
        ];
    }
}
