using NomCloud.Contracts;
using NomCloud.Files;

namespace NomCloud.Cli.Review;

/// <summary>What goes to standard error before the report: how each file was read, and what was assumed.</summary>
internal sealed class ReadingNotes
{
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(15);

    private readonly List<string> warnings = [];

    /// <summary>The trades file, and then the quotes files.</summary>
    public List<FileSummary> Files { get; } = [];

    /// <summary>The facts about one file, each with its label.</summary>
    public static IEnumerable<(string Label, string Text)> Describe(FileSummary file, bool isTrades)
    {
        var span = file.Span is var (first, last) ? $", from {Words.Time(first)} to {Words.Time(last)} Eastern" : "";
        yield return (isTrades ? "fills" : "quotes", $"{file.Count:N0}{span}");
        yield return ("columns", string.Join(", ", file.Columns.Select(column => $"{column.Name} = '{column.Header}'"
            + (column.Rivals.Count > 0 ? $" (not '{string.Join("' or '", column.Rivals)}')" : ""))));
        foreach (var zone in file.Zones)
        {
            yield return ("zone", zone);
        }

        foreach (var rows in file.PassedOver)
        {
            yield return ("passed over", $"{rows.What}: {rows.Count:N0} (first at line {rows.FirstLine})");
        }
    }

    public void Warn(string warning) => warnings.Add(warning);

    public void WarnOfAssumptions(FileReview review, ReviewRequest request)
    {
        var (rows, capacity) = (review.Rows, request.Settings.OwnCapacity);
        var lacksOwn = rows.Any(row => row.OwnSide is { } own
            && (own == Side.Buy ? row.LacksBuyerCapacity : row.LacksSellerCapacity));
        WarnOf(
            rows.Count(row => row.LacksBuyerCapacity || row.LacksSellerCapacity),
            "trades with a missing capacity, which is taken as non-Customer",
            lacksOwn ? "if you trade as a Customer, give --capacity customer"
                : request.Edition.AdjustsCustomers ? "a Customer has longer to file, and its limit price is protected"
                : "with a Customer on either side, an Obvious Error is nullified and not adjusted");
        WarnOf(
            capacity is null ? 0 : rows.Count(row => row.OwnSide is null),
            "trades that do not show your side, so that --capacity does not apply",
            "name the column with --column side=HEADER");

        var unquoted = review.Unquoted.ToList();
        var first = unquoted.FirstOrDefault()?.Trade;
        WarnOf(
            unquoted.Count,
            "trades with no quote before them",
            request.QuotesPaths.Count == 0 ? "give --quotes, or bid and ask columns"
                : $"the first is {first?.Series} at {Words.Time(first?.At)}, and only quotes of its day count");

        var end = Files.Skip(1).Max(file => file.Span?.Last);
        WarnOf(
            rows.Count(row => row.Trade.At - end > LongestSilence && review.QuotesOnFile(row) is not null),
            $"trades more than {LongestSilence.TotalMinutes} minutes after the quotes end",
            $"they are judged by the market of {Words.Time(end)}, so check the quotes for gaps and for their zone");
    }

    public void WriteTo(TextWriter errors)
    {
        foreach (var (index, file) in Files.Index())
        {
            errors.WriteLine(UserText.Printable($"{file.Name}: read as {file.Layout}"));
            foreach (var (label, text) in Describe(file, isTrades: index == 0))
            {
                errors.WriteLine(UserText.Printable($"  {label + ":",-12} {text}"));
            }
        }

        warnings.ForEach(warning => errors.WriteLine($"warning: {warning}"));
    }

    private void WarnOf(int count, string what, string advice)
    {
        if (count > 0)
        {
            Warn($"{Files[0].Name}: {what}: {count:N0}; {advice}");
        }
    }
}
