namespace NomCloud.Contracts.Tests;

internal static class Fixture
{
    public static IEnumerable<string> Lines(string name) =>
        File.ReadLines(Path.Combine(AppContext.BaseDirectory, "Fixtures", name)).Where(line => !line.StartsWith('#'));
}
