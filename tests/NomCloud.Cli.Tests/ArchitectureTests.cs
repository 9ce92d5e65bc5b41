using System.Reflection;

namespace NomCloud.Cli.Tests;

/// <summary>Holds the arrows between the projects, as the compiled code uses them.</summary>
public sealed class ArchitectureTests
{
    [Theory]
    [InlineData("Contracts")]
    [InlineData("Matching", "Contracts")]
    [InlineData("Engine", "Contracts", "Matching")]
    [InlineData("Rules", "Contracts")]
    [InlineData("Files", "Contracts")]
    [InlineData("Functions", "Contracts", "Files", "Rules")]
    public void A_project_uses_only_the_projects_below_it(string project, params string[] below) =>
        Assert.Equal(
            below.Select(name => $"NomCloud.{name}"),
            References(project).Where(name => name.StartsWith("NomCloud", StringComparison.OrdinalIgnoreCase)).Order());

    [Theory]
    [InlineData("Contracts")]
    [InlineData("Matching")]
    [InlineData("Rules")]
    public void A_pure_core_knows_nothing_of_azure_the_network_or_logging(string project) => Assert.DoesNotContain(
        References(project),
        name => new[] { "Azure.", "Microsoft.", "System.Net", "System.Console", "System.Threading.Thread" }.Any(
            prefix => name.StartsWith(prefix, StringComparison.Ordinal)));

    [Theory]
    [InlineData("Rules")]
    [InlineData("Functions")]
    [InlineData("Local")]
    public void Only_the_contracts_are_public(string project) =>
        Assert.DoesNotContain(
            Assembly.Load($"NomCloud.{project}").GetExportedTypes(), type => !IsMadeByTheWorkerSdk(type));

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
