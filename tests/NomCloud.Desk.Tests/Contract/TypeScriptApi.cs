using System.Text.Json.Nodes;

namespace NomCloud.Desk.Tests.Contract;

/// <summary>
/// Writes an OpenAPI document as TypeScript: its schemas as sent and as accepted, and a table of its routes.
/// </summary>
internal static class TypeScriptApi
{
    public static string Of(JsonNode document)
    {
        var schemas = document["components"]!["schemas"]!.AsObject();
        string Schemas(bool accepted) =>
            string.Concat(schemas.Select(schema => $"export type {schema.Key} = {Type(schema.Value, accepted)};\n"));
        var routes =
            from path in document["paths"]!.AsObject()
            from method in path.Value!.AsObject()
            select $"\"{method.Key.ToUpperInvariant()} {path.Key}\": {Route(method.Value!)};\n";
        return $$"""
            declare namespace Sent { {{Schemas(accepted: false)}} }
            declare namespace Accepted { {{Schemas(accepted: true)}} }
            interface Served { {{string.Concat(routes)}} }
            """;
    }

    private static string Route(JsonNode operation)
    {
        var query = operation["parameters"]!.AsArray().Where(each => (string?)each!["in"] == "query")
            .Select(each => each!["name"]!.ToJsonString());
        var answer = operation["responses"]!.AsObject().First().Value;
        return $"{{ answer: {Content(answer, accepted: false)}; "
            + $"body: {Content(operation["requestBody"], accepted: true)}; "
            + $"query: {string.Join(" | ", query.Append("never"))} }}";
    }

    private static string Content(JsonNode? message, bool accepted) => message is null ? "never"
        : message["content"]!["application/json"]?["schema"] is { } schema ? Type(schema, accepted)
        : "Blob";

    // An answer has every field, but for a few nulls that are left out. A request needs only the required ones.
    private static string Type(JsonNode? schema, bool accepted) => (string?)schema!["type"] switch
    {
        _ when schema["$ref"] is { } name => $"{(accepted ? "Accepted" : "Sent")}.{((string)name!).Split('/')[^1]}",
        _ when schema["anyOf"] is JsonArray options =>
            $"({string.Join(" | ", options.Select(option => Type(option, accepted)))})",
        _ when schema["enum"] is JsonArray values =>
            $"({string.Join(" | ", values.Select(value => value!.ToJsonString()))})",
        "array" => $"{Type(schema["items"], accepted)}[]",
        "object" when schema["additionalProperties"] is { } values => $"Record<string, {Type(values, accepted)}>",
        "object" => Fields(schema, accepted),
        "integer" => "number",
        null => "unknown",
        var scalar => scalar,
    };

    private static string Fields(JsonNode schema, bool accepted)
    {
        var required = schema["required"]!.AsArray().GetValues<string>().ToHashSet();
        var fields = schema["properties"]!.AsObject().Select(field =>
            $"{field.Key}{(accepted && !required.Contains(field.Key) ? "?" : "")}: {Type(field.Value, accepted)}");
        return $"{{ {string.Join("; ", fields)} }}";
    }
}
