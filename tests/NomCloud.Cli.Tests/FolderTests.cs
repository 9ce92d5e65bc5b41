using System.Runtime.CompilerServices;

namespace NomCloud.Cli.Tests;

/// <summary>Holds the arrows between the folders inside a project.</summary>
public sealed class FolderTests
{
    [Theory]
    [InlineData("engine/NomCloud.Engine")]
    public void No_folders_use_each_other_in_a_circle(string project) =>
        Assert.Empty(FolderGraph.Of(InRepository(project)).UsesInCircles().ToList());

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
