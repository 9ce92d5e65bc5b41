using System.Text.RegularExpressions;

namespace NomCloud.Cli.Tests;

/// <summary>
/// Which folders of a project use which, read from its source, because compiled code has lost its uses of constants.
/// Each folder must be a namespace of its own.
/// </summary>
internal sealed partial class FolderGraph
{
    private readonly List<SourceFile> files;

    /// <param name="sources">The text of each file.</param>
    public FolderGraph(IEnumerable<string> sources) => files = [.. sources.Select(text => new SourceFile(text))];

    /// <exception cref="InvalidDataException">A file's namespace is not that of its folder.</exception>
    public static FolderGraph Of(string projectFolder) => new(
        from path in Directory.EnumerateFiles(projectFolder, "*.cs", SearchOption.AllDirectories)
        let folders = Path.GetRelativePath(projectFolder, path).Split(Path.DirectorySeparatorChar)[..^1]
        where !folders.Intersect(["bin", "obj", "node_modules"]).Any()
        let text = File.ReadAllText(path)
        let declared = NamespaceLine().Match(text)
        where declared.Success
        let expected = string.Join('.', [Path.GetFileName(projectFolder), .. folders])
        select declared.Groups[1].Value == expected
            ? text
            : throw new InvalidDataException($"{path} is not in the namespace {expected}."));

    /// <summary>
    /// Folders are compared with their siblings, each with all that is under it, and with the files beside them.
    /// </summary>
    public List<(string From, string To)> Uses()
    {
        var declared = files.SelectMany(file => file.Types, (file, type) => (file.Namespace, Type: type)).ToList();
        return
        [
            .. (from file in files
                from other in declared
                where other.Namespace != file.Namespace && file.Uses(other.Namespace, other.Type)
                select AsSiblings(file.Namespace, other.Namespace)).Distinct(),
        ];
    }

    /// <summary>Each use that is part of a circle, as "A uses B".</summary>
    public IEnumerable<string> UsesInCircles()
    {
        var uses = Uses();
        return uses.Where(use => Reaches(use.To, use.From, [])).Select(use => $"{use.From} uses {use.To}").Order();

        bool Reaches(string from, string goal, HashSet<string> seen) => from == goal
            || (seen.Add(from) && uses.Exists(use => use.From == from && Reaches(use.To, goal, seen)));
    }

    private static (string From, string To) AsSiblings(string from, string to)
    {
        var (one, other) = (from.Split('.'), to.Split('.'));
        var depth = one.Zip(other).TakeWhile(pair => pair.First == pair.Second).Count() + 1;
        return (Name(one), Name(other));

        string Name(string[] path) => path.Length < depth
            ? $"the files of {string.Join('.', path)}"
            : string.Join('.', path[..depth]);
    }

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex NamespaceLine();

    [GeneratedRegex(@"^using ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex UsingLine();

    [GeneratedRegex(
        @"^(?:internal|public) (?:\w+ )*?(?:class|struct|interface|enum|record(?: struct| class)?) (\w+)",
        RegexOptions.Multiline)]
    private static partial Regex TypeLine();

    [GeneratedRegex("""(?<!\$)"(?:\\.|[^"\\\n])*"|//.*""")]
    private static partial Regex CommentOrText();

    [GeneratedRegex(@"(?<![\w.])[A-Z]\w*(?:\.\w+)*")]
    private static partial Regex DottedName();

    private sealed class SourceFile(string text)
    {
        private readonly HashSet<string> imports = [.. UsingLine().Matches(text).Select(line => line.Groups[1].Value)];

        /// <summary>Every name and each of its beginnings: A.B.C gives A, A.B and A.B.C.</summary>
        private readonly HashSet<string> names =
        [
            .. from name in DottedName().Matches(CommentOrText().Replace(text, ""))
               let parts = name.Value.Split('.')
               from length in Enumerable.Range(1, parts.Length)
               select string.Join('.', parts[..length]),
        ];

        public string Namespace { get; } = NamespaceLine().Match(text).Groups[1].Value;

        public IEnumerable<string> Types => TypeLine().Matches(text).Select(line => line.Groups[1].Value);

        // The build refuses an unused import. Without one, a type is named from a namespace that encloses the file.
        public bool Uses(string space, string type)
        {
            var (own, full) = (Namespace.Split('.'), $"{space}.{type}".Split('.'));
            var shared = own.Zip(full).TakeWhile(pair => pair.First == pair.Second).Count();
            return imports.Contains(space)
                || Enumerable.Range(0, shared + 1).Any(skipped => names.Contains(string.Join('.', full[skipped..])));
        }
    }
}
