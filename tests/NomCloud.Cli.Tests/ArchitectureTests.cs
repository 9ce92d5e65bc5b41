using System.Reflection;
using System.Runtime.CompilerServices;

namespace NomCloud.Cli.Tests;

/// <summary>Holds the arrows between the projects, as the compiled code uses them.</summary>
public sealed class ArchitectureTests
{
    [Theory]
    [InlineData("Contracts")]
    [InlineData("Matching", "Contracts")]
    [InlineData("Engine", "Contracts", "Matching")]
    [InlineData("Rules", "Contracts")]
    [InlineData("Suggestions", "Contracts", "Rules")]
    [InlineData("Files", "Contracts")]
    [InlineData("Functions", "Contracts", "Files", "Rules", "Suggestions")]
    public void A_project_uses_only_the_projects_below_it(string project, params string[] below) =>
        Assert.Equal(
            below.Select(name => $"NomCloud.{name}"),
            References(project).Where(name => name.StartsWith("NomCloud", StringComparison.OrdinalIgnoreCase)).Order());

    [Theory]
    [InlineData("Contracts")]
    [InlineData("Matching")]
    [InlineData("Rules")]
    [InlineData("Suggestions")]
    public void A_pure_core_knows_nothing_of_azure_the_network_or_logging(string project) => Assert.DoesNotContain(
        References(project),
        name => new[] { "Azure.", "Microsoft.", "System.Net", "System.Console", "System.Threading.Thread" }.Any(
            prefix => name.StartsWith(prefix, StringComparison.Ordinal)));

    [Fact]
    public void The_function_app_shows_nothing() => Assert.DoesNotContain(
        Assembly.Load("NomCloud.Functions").GetExportedTypes(), type => !IsMadeByTheWorkerSdk(type));

    [Theory]
    [InlineData("Contracts", "Contracts.Tests")]
    [InlineData("Matching", "Benchmarks", "Engine.Tests", "Matching.Tests")]
    [InlineData("Engine", "Benchmarks.Platform", "Engine.Tests", "Local")]
    [InlineData("Rules", "Rules.Tests")]
    [InlineData("Files", "Files.Tests")]
    [InlineData(
        "Functions", "Benchmarks.Platform", "Desk.Tests", "Functions.Tests", "Local", "Local.Tests", "Platform.Tests")]
    public void Internals_are_visible_only_to_tests_benchmarks_and_the_local_platform(
        string project, params string[] friends) => Assert.Equal(
        friends.Select(name => $"NomCloud.{name}"),
        Assembly.Load($"NomCloud.{project}").GetCustomAttributes<InternalsVisibleToAttribute>()
            .Select(friend => friend.AssemblyName).Order(StringComparer.Ordinal));

    [Fact]
    public void The_engine_shows_only_what_a_program_needs_to_embed_it() => Assert.Equal(
        ["EngineHooks", "EngineHost", "EngineSettingNames", "EngineStartException", "TapeSettings"],
        Assembly.Load("NomCloud.Engine").GetExportedTypes().Select(type => type.Name).Order(StringComparer.Ordinal));

    private static bool IsMadeByTheWorkerSdk(Type type) => type.Namespace == "NomCloud.Functions"
        && new[] { "FunctionExecutor", "FunctionMetadata", "WorkerExtension" }.Any(
            part => type.Name.Contains(part, StringComparison.Ordinal));

    private static IEnumerable<string> References(string project) =>
        Assembly.Load($"NomCloud.{project}").GetReferencedAssemblies().Select(reference => reference.Name!);
}
