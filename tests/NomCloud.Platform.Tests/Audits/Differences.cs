namespace NomCloud.Platform.Tests.Audits;

internal static class Differences
{
    /// <summary>A line for each item that is found less or more often than expected.</summary>
    public static IEnumerable<string> Between<T>(string what, IEnumerable<T> expected, IEnumerable<T> found)
        where T : notnull => expected.Select(item => (Item: item, Surplus: -1))
        .Concat(found.Select(item => (Item: item, Surplus: 1)))
        .AggregateBy(each => each.Item, 0, (surplus, each) => surplus + each.Surplus)
        .Where(each => each.Value != 0)
        .Select(each => $"{what} {(each.Value < 0 ? "missing" : "too many")}: {each.Key}");
}
