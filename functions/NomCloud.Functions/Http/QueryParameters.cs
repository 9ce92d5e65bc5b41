using System.Text.Json.Nodes;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Http;

/// <summary>What each name in <see cref="ApiAttribute.Query"/> means, for the OpenAPI document.</summary>
internal static class QueryParameters
{
    public static (string Description, JsonObject Schema) Describe(string name, ApiAttribute api) => name switch
    {
        "after" when api.Answer is { IsGenericType: true } page
            && page.GetGenericTypeDefinition() == typeof(LogPage<>) =>
            ("The 'last' of an earlier page.", new() { ["type"] = "integer", ["format"] = "int64", ["minimum"] = 0 }),
        "after" => ("The 'next' of the page before.", Text()),
        "limit" => ($"The most items to return. The default is {ApiRequest.DefaultPageSize}.",
            new() { ["type"] = "integer", ["minimum"] = 1, ["maximum"] = ApiRequest.LargestPageSize }),
        "date" => ("A day in US Eastern time. The default is today.",
            new() { ["type"] = "string", ["format"] = "date" }),
        "kind" => ("What is claimed. The default is an Obvious Error while there is time, and then a Catastrophic one.",
            new() { ["type"] = "string", ["enum"] = KindsOfFiling() }),
        "seconds" => ("How far to look before and after the trade.", new() { ["type"] = "integer", ["minimum"] = 1 }),
        "graceSeconds" => ("How long the old key goes on working.", new() { ["type"] = "integer", ["minimum"] = 0 }),
        "case" => ("The id of a case, whose reference time and identified quotes then apply.", Text()),
        "root" => ("A root symbol, such as XYZ.", Text()),
        "underlying" => ("For staff: an underlying's symbol.", Text()),
        "participant" => ("For staff: a participant's name.", Text()),
        "party" => ("The party whose inbox it is. Left out, it is the Officials' inbox.", Text()),
        "name" => ("The Official's name.", Text()),
        _ => throw new ArgumentException($"The query parameter '{name}' has no description.", nameof(name)),
    };

    private static JsonObject Text() => new() { ["type"] = "string" };

    private static JsonArray KindsOfFiling() =>
        [.. Enum.GetValues<ReviewKind>().Where(kind => Claim.MayName(kind)).Select(kind => (JsonNode)kind.Name())];
}
