using System.Text.Json.Nodes;

namespace NomCloud.Local.Tests.Deployment;

/// <summary>The repository's own files.</summary>
internal static class Checkout
{
    private static readonly string Root = RootAbove(new DirectoryInfo(AppContext.BaseDirectory));

    public static string Text(string path) => File.ReadAllText(Path.Combine(Root, path));

    public static JsonNode Json(string path) => JsonNode.Parse(Text(path))!;

    /// <summary>Every matching file under some folders, as one text.</summary>
    public static string AllText(string pattern, params string[] folders) => string.Join('\n',
        from folder in folders
        from path in Directory.EnumerateFiles(Path.Combine(Root, folder), pattern, SearchOption.AllDirectories)
        where !Path.GetRelativePath(Root, path).Split(Path.DirectorySeparatorChar)
            .Intersect(["bin", "obj", "node_modules"]).Any()
        select File.ReadAllText(path));

    private static string RootAbove(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "NomCloud.sln")) ? folder.FullName : RootAbove(folder.Parent!);
}
