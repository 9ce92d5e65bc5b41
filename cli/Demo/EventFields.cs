using System.Text.Json;
using NomCloud.Contracts;

namespace NomCloud.Cli.Demo;

/// <summary>Reads the fields of the engine's events.</summary>
internal static class EventFields
{
    public static JsonElement Only(this IEnumerable<JsonElement> events, string type) =>
        events.Single(each => each.Text("type") == type);

    public static string Text(this JsonElement line, string field) => line.GetProperty(field).ToString();

    public static Price Price(this JsonElement line, string field = "price") =>
        line.GetProperty(field).Deserialize<Price>();

    public static DateTimeOffset Time(this JsonElement line) => EasternTime.Parse(line.Text("at"));
}
