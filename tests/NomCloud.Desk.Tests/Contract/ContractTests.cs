using System.Diagnostics;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using NomCloud.Desk.Tests.Rig;
using NomCloud.Testing;

namespace NomCloud.Desk.Tests.Contract;

/// <summary>Has the TypeScript compiler compare the desk's API types with the OpenAPI document.</summary>
[Collection<OneExchange>]
public sealed class ContractTests(SharedExchange shared)
{
    // Each route exists, answers with what the desk reads, takes what it sends, and knows every name that it uses.
    private const string Comparison = """
        type Unknown<Ours, Theirs> = Ours extends Blob ? never
          : Ours extends (infer Item)[] ? Unknown<Item, Extract<Theirs, unknown[]>[number]>
          : Ours extends object ? { [Name in keyof Ours]-?: Name extends keyof NonNullable<Theirs>
              ? Unknown<Ours[Name], NonNullable<Theirs>[Name]> : Name }[keyof Ours]
          : never;
        type Side = { answer: unknown; body: unknown; query: string };
        type Fault<Ours extends Side, Theirs extends Side> =
          | ([Theirs["answer"]] extends [Ours["answer"]] ? never : "answer")
          | ([Ours["body"]] extends [Theirs["body"]] ? never : "body")
          | Extract<Unknown<Ours["body"], Theirs["body"]>, string>
          | Exclude<Ours["query"], Theirs["query"]>;
        declare const faults: {
          [R in keyof Routes]: `${R}: ${R extends keyof Served ? Fault<Routes[R], Served[R]> : "route"}`
        }[keyof Routes];
        export const none: "no fault"[] = [faults];
        """;

    private static readonly string Source = Path.GetFullPath(
        typeof(ContractTests).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(each => each.Key == "DeskSource").Value!);

    [Fact]
    public async Task The_desks_types_agree_with_the_api() =>
        Assert.Equal("", await CompareAsync(document => document));

    [Theory]
    [InlineData("\"chiefRegulatoryOfficer\"", "GET /officials: answer")]
    [InlineData("\"minPrice\"", "POST /filings: minPrice")]
    [InlineData("\"seconds\"", "market: seconds")]
    public async Task A_name_that_the_api_changes_is_noticed(string name, string fault) =>
        Assert.Contains(fault, await CompareAsync(document => document.Replace(name, "\"renamed\"")));

    private async Task<string> CompareAsync(Func<string, string> change)
    {
        using var folder = new TempFolder();
        var document = JsonNode.Parse(change((await shared.Exchange.Operator.GetAsync("/openapi.json")).GetRawText()))!;
        var routes = JsonSerializer.Serialize(Path.Combine(Source, "src", "api", "routes").Replace('\\', '/'));
        await File.WriteAllTextAsync(folder.File("contract.ts"),
            $"import type {{ Routes }} from {routes};\n{TypeScriptApi.Of(document)}\n{Comparison}");

        string[] arguments =
        [
            Path.Combine(Source, "node_modules", "typescript", "bin", "tsc"), "contract.ts", "--noEmit", "--strict",
            "--skipLibCheck", "--module", "preserve", "--noErrorTruncation", "--pretty", "false",
        ];
        using var compiler = Process.Start(
            new ProcessStartInfo("node", arguments) { WorkingDirectory = folder.Path, RedirectStandardOutput = true })!;
        var output = await compiler.StandardOutput.ReadToEndAsync();
        await compiler.WaitForExitAsync();
        return compiler.ExitCode == 0 ? "" : $"The compiler ended with {compiler.ExitCode}. {output}";
    }
}
