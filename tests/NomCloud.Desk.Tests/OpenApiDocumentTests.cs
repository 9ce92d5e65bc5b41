using System.Reflection;
using NomCloud.Desk.Tests.Support;

namespace NomCloud.Desk.Tests;

/// <summary>The desk's API types are generated from the repository's copy of the OpenAPI document.</summary>
[Collection<OneExchange>]
public sealed class OpenApiDocumentTests(SharedExchange shared)
{
    private static readonly string CopyPath =
        typeof(OpenApiDocumentTests).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(each => each.Key == "OpenApiDocument").Value!;

    [Fact]
    public async Task The_repositorys_copy_is_the_document_that_is_served()
    {
        using var response = await shared.Exchange.Operator.SendAsync(HttpMethod.Get, "/openapi.json");
        var served = await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync();

        // This is how desk/tools/api.mjs refreshes the copy.
        if (Environment.GetEnvironmentVariable("NOMCLOUD_SAVE_OPENAPI") is { Length: > 0 } path)
        {
            await File.WriteAllTextAsync(path, served);
        }

        Assert.True(
            served == await File.ReadAllTextAsync(CopyPath),
            "docs/schemas/openapi.json is out of date. To regenerate it and the desk's types, run: "
            + "npm --prefix desk run api");
    }
}
