namespace NomCloud.Cli.Review;

/// <summary>What goes to standard error after the report: how many rows have each doubt, and what to do.</summary>
internal sealed class DoubtCounts
{
    private readonly Dictionary<Doubt, int> counts = new(ReferenceEqualityComparer.Instance);

    public void Add(Doubts doubts)
    {
        foreach (var doubt in Doubt.In(doubts))
        {
            counts[doubt] = counts.GetValueOrDefault(doubt) + 1;
        }
    }

    public void WriteTo(TextWriter errors, string file)
    {
        foreach (var (doubt, count) in counts.OrderBy(each => each.Key.Flag))
        {
            errors.WriteLine(
                $"warning: {file}: trades marked {doubt.Code}: {count:N0}. {doubt.Meaning} {doubt.Advice}".TrimEnd());
        }
    }
}
