using System.Diagnostics;

namespace NomCloud.Cli.Drill;

/// <summary>
/// Tells the drill as it goes, a line for each change, so that it reads the same on a terminal and in a log.
/// </summary>
internal sealed class Commentary(TextWriter output)
{
    private readonly Stopwatch elapsed = Stopwatch.StartNew();
    private string? shown;

    public void Step(string text) => output.WriteLine($"{Environment.NewLine}{text}");

    public void Line(string text) => output.WriteLine($"{elapsed.Elapsed.TotalSeconds,6:0.0} s  {text}");

    /// <summary>
    /// Before the determination, the statistics as the first exchange has them; afterwards, everyone's rulings.
    /// </summary>
    public void Progress(IReadOnlyList<MarketEventView> views)
    {
        var text = views.Any(view => view.Tally.Final > 0)
            ? string.Join("   ", views.Select(Rulings))
            : Statistics(views[0]);
        if (text != shown)
        {
            Line(shown = text);
        }
    }

    public void Conclude(DrillResult result)
    {
        Step($"{"Exchange",-10}{"Adjusted",10}{"Nullified",11}{"Stood",8}{"Seconds to rule",17}");
        foreach (var (name, adjusted, nullified, stood, seconds, _) in result.Exchanges)
        {
            output.WriteLine($"{name,-10}{adjusted,10:N0}{nullified,11:N0}{stood,8:N0}{seconds,17:0.0}");
        }
    }

    private static string Rulings(MarketEventView view) =>
        $"{view.Exchanges[0].Name} {view.Tally.Final,6:N0} of {view.Tally.Trades:N0} ruled";

    private static string Statistics(MarketEventView view)
    {
        var alone = view.Exchanges.Select(
            each => $"{each.Name} {(each.Significance is { } own ? $"{own.SumPercent:0.00}%" : "..."),7}");
        var all = view.Significance;
        return $"{string.Join("  ", alone)}  together {all.SumPercent,6:0.00}%  (penalty {all.PenaltyPercent}%, "
            + $"contracts {all.ContractsPercent}%, notional {all.NotionalPercent}%, trades {all.TransactionsPercent}%)";
    }
}
