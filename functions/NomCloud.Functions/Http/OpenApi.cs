using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Http;

/// <summary>The OpenAPI document, made from the same attributes that route and guard the functions.</summary>
internal sealed partial class OpenApi
{
    private static readonly Lazy<string> Text = new(() =>
        new OpenApi()
            .Document()
            .ToJsonString(new JsonSerializerOptions(WireJson.Options) { WriteIndented = true, NewLine = "\n" }) + "\n");

    private static readonly Dictionary<Type, (string Type, string? Format, string? Description)> Scalars = new()
    {
        [typeof(string)] = ("string", null, null),
        [typeof(bool)] = ("boolean", null, null),
        [typeof(int)] = ("integer", "int32", null),
        [typeof(long)] = ("integer", "int64", null),
        [typeof(decimal)] = ("number", null, null),
        [typeof(double)] = ("number", null, null),
        [typeof(Uri)] = ("string", "uri", null),
        [typeof(DateOnly)] = ("string", "date", null),
        [typeof(DateTimeOffset)] = ("string", "date-time", null),
        [typeof(Price)] = ("number", null, "Dollars, exact to 0.0001"),
        [typeof(OptionSeries)] = ("string", null, "An OCC symbol, such as XYZ270115C00050000"),
        [typeof(TradeId)] = ("string", null, "A trade id, such as XYZ-20260302-17"),
    };

    private readonly SortedDictionary<string, JsonNode?> schemas = new(StringComparer.Ordinal);
    private readonly HashSet<Type> requestTypes = [];

    private OpenApi()
    {
        foreach (var route in ApiRoute.All.Values)
        {
            AddRequestType(route.Api.Body);
        }
    }

    [Function(nameof(ShowOpenApi))]
    [Api(Callers.Public, "Get this document.", Produces = "application/json")]
    public static Task<IResult> ShowOpenApi(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "openapi.json")] HttpRequest request) =>
        Task.FromResult(Results.Text(Text.Value, "application/json"));

    private static string NameOf(Type type) =>
        type.IsGenericType ? $"{type.Name.Split('`')[0]}Of{NameOf(type.GenericTypeArguments[0])}" : type.Name;

    private static JsonObject Parameter(string name, string place, JsonObject? schema = null) => new()
    {
        ["name"] = name,
        ["in"] = place,
        ["required"] = place == "path",
        ["schema"] = schema ?? new JsonObject { ["type"] = "string" },
    };

    private static JsonObject QueryParameter(string name, ApiAttribute api)
    {
        var (description, schema) = QueryParameters.Describe(name, api);
        var parameter = Parameter(name, "query", schema);
        parameter["description"] = description;
        return parameter;
    }

    [GeneratedRegex(@"\{\*?(\w+)\??\}")]
    private static partial Regex PathParameter();

    private void AddRequestType(Type? type)
    {
        if (type is not null && requestTypes.Add(type))
        {
            var shape = WireJson.Options.GetTypeInfo(type);
            foreach (var part in shape.Properties.Select(property => property.PropertyType).Append(shape.ElementType))
            {
                AddRequestType(part);
            }
        }
    }

    private JsonObject Document()
    {
        var paths = new JsonObject(ApiRoute.All.Values
            .OrderBy(route => route.Template, StringComparer.Ordinal)
            .ThenBy(route => route.Method, StringComparer.Ordinal)
            .GroupBy(route => PathParameter().Replace(route.Template, "{$1}"))
            .Select(
                path => Entry(path.Key, new JsonObject(path.Select(route => Entry(route.Method, Operation(route)))))));
        return new JsonObject
        {
            ["openapi"] = "3.1.0",
            ["info"] = new JsonObject { ["title"] = "NomCloud post-trade", ["version"] = "1" },
            ["servers"] = new JsonArray(new JsonObject { ["url"] = "/" }),
            ["paths"] = paths,
            ["components"] = new JsonObject
            {
                ["securitySchemes"] =
                    new JsonObject { ["key"] = new JsonObject { ["type"] = "http", ["scheme"] = "bearer" } },
                ["schemas"] = new JsonObject(schemas),
            },
        };
    }

    private JsonObject Operation(ApiRoute route)
    {
        var api = route.Api;
        var roles = Enum.GetValues<Role>().Where(route.Admits).Select(role => (JsonNode)role.Name());
        var operation = new JsonObject
        {
            ["operationId"] = JsonNamingPolicy.CamelCase.ConvertName(route.Function),
            ["summary"] = api.Summary,
            ["security"] = api.Callers == Callers.Public
                ? []
                : new JsonArray([.. roles.Select(role => new JsonObject { ["key"] = new JsonArray(role) })]),
            ["parameters"] = new JsonArray([
                .. PathParameter().Matches(route.Template).Select(match => Parameter(match.Groups[1].Value, "path")),
                .. api.Query.Select(name => QueryParameter(name, api)),
                .. api.Idempotent ? new[] { Parameter("Idempotency-Key", "header") } : [],
            ]),
            ["responses"] = new JsonObject
            {
                [$"{api.Status}"] = Content(
                    api.Status == StatusCodes.Status202Accepted ? "Stored. Location says where to follow it." : "Done.",
                    api.Produces,
                    api.Answer),
                ["default"] = Content("Refused, with the cause.", "application/problem+json", typeof(Problem)),
            },
        };
        if (api.Body is not null || api.Consumes is not null)
        {
            operation["requestBody"] = Content($"Up to {RequestBody.MostBytes >> 20} MiB.", api.Consumes, api.Body);
        }

        return operation;
    }

    private JsonObject Content(string description, string? mediaType, Type? json) => new()
    {
        ["description"] = description,
        ["content"] = new JsonObject
        {
            [mediaType ?? "application/json"] = json is null ? [] : new JsonObject { ["schema"] = Schema(json) },
        },
    };

    private JsonObject Schema(Type type)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (Scalars.TryGetValue(type, out var scalar))
        {
            return new JsonObject(new[] { Entry("type", scalar.Type), Entry("format", scalar.Format), Entry(
                "description", scalar.Description) }
                .Where(entry => entry.Value is not null));
        }

        var shape = WireJson.Options.GetTypeInfo(type);
        return shape.Kind switch
        {
            JsonTypeInfoKind.Enumerable => new() { ["type"] = "array", ["items"] = Schema(shape.ElementType!) },
            JsonTypeInfoKind.Dictionary =>
                new() { ["type"] = "object", ["additionalProperties"] = Schema(shape.ElementType!) },
            JsonTypeInfoKind.None when !type.IsEnum => [],
            _ => Reference(shape),
        };
    }

    private JsonObject Reference(JsonTypeInfo shape)
    {
        var name = NameOf(shape.Type);
        if (schemas.TryAdd(name, null))
        {
            var fields = shape.Properties.Where(property => property.Get is not null).ToList();
            var required = fields.Where(requestTypes.Contains(shape.Type) ? MustBeSent : IsAlwaysWritten);
            schemas[name] = shape.Type.IsEnum
                ? new JsonObject { ["type"] = "string", ["enum"] = Choices(shape.Type) }
                : new JsonObject
                {
                    ["type"] = "object",
                    ["required"] = new JsonArray([.. required.Select(property => (JsonNode)property.Name)]),
                    ["properties"] =
                        new JsonObject(fields.Select(property => Entry(property.Name, property.IsGetNullable
                            ? new JsonObject
                            {
                                ["anyOf"] = new JsonArray(
                                    Schema(property.PropertyType), new JsonObject { ["type"] = "null" }),
                            }
                            : Schema(property.PropertyType)))),
                };
        }

        return new JsonObject { ["$ref"] = $"#/components/schemas/{name}" };
    }

    private static JsonArray Choices(Type type) =>
        new([.. Enum.GetValues(type).Cast<Enum>().Select(value => (JsonNode)value.Name())]);

    private static bool IsAlwaysWritten(JsonPropertyInfo property) => property.ShouldSerialize is null;

    private static bool MustBeSent(JsonPropertyInfo property) =>
        property.IsRequired || property.AssociatedParameter is { HasDefaultValue: false, IsMemberInitializer: false };

    private static KeyValuePair<string, JsonNode?> Entry(string name, JsonNode? value) => new(name, value);
}
