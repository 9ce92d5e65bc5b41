using System.Runtime.CompilerServices;

namespace NomCloud.Cli.Tests;

/// <summary>Holds the arrows between the folders inside a project.</summary>
public sealed class FolderTests
{
    private const string FunctionApp = "functions/NomCloud.Functions";

    [Theory]
    [InlineData("engine/NomCloud.Engine")]
    [InlineData(FunctionApp)]
    public void No_folders_use_each_other_in_a_circle(string project) =>
        Assert.Empty(FolderGraph.Of(InRepository(project)).UsesInCircles().ToList());

    [Fact]
    public void A_folder_of_post_trade_uses_only_those_before_it_and_no_workflow_uses_another()
    {
        const string app = "NomCloud.Functions.";
        List<string> layers =
        [
            "Settings", "Storage", "Observability", "Records", "Http", "Partners", "Orchestration", "Rulings", "Claims",
            "Workflows", "Intake", "Routes", "Desk", "Timers",
        ];
        var uses = FolderGraph.Of(InRepository(FunctionApp)).Uses()
            .Where(use => use.From.StartsWith(app, StringComparison.Ordinal))
            .Select(use => (From: use.From.Replace(app, ""), To: use.To.Replace(app, ""))).ToList();

        Assert.Contains(("Workflows", "Rulings"), uses);
        Assert.DoesNotContain(uses, use => use.From.StartsWith("Workflows.", StringComparison.Ordinal));
        Assert.All(
            uses.Where(use => !use.From.Contains('.')),
            use => Assert.InRange(layers.IndexOf(use.To), 0, layers.IndexOf(use.From)));
    }

    [Fact]
    public void Section_6_gives_its_reasons_only_in_the_rules() => Assert.DoesNotContain(
        Directory.EnumerateFiles(InRepository(FunctionApp), "*.cs", SearchOption.AllDirectories)
            .SelectMany(File.ReadLines),
        line => line.Contains("\"§6", StringComparison.Ordinal)
            || line.Contains("new Reason(", StringComparison.Ordinal));

    [Theory]
    [InlineData("using P.A;", "", "P.A uses P.B", "P.B uses P.A")]
    [InlineData("", "A.First.Constant", "P.A uses P.B", "P.B uses P.A")]
    [InlineData("", "new Host()", "P.A uses P.B", "P.B uses the files of P", "the files of P uses P.A")]
    [InlineData("", "other.Host // Host")]
    public void A_circle_is_found_however_the_type_is_named(string import, string code, params string[] expected)
    {
        var graph = new FolderGraph(
        [
            "using P.A;\nnamespace P;\ninternal class Host;",
            "using P.B.Inner;\nnamespace P.A;\ninternal class First;",
            $"{import}\nnamespace P.B.Inner;\ninternal record Second {{ {code}\n}}",
        ]);

        Assert.Equal(expected, graph.UsesInCircles());
    }

    private static string InRepository(string path, [CallerFilePath] string here = "") =>
        Path.GetFullPath(Path.Combine(Path.GetDirectoryName(here)!, "..", "..", path));
}
