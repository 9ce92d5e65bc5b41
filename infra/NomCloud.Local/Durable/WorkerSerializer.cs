using System.Text.Json;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Converters;

namespace NomCloud.Local.Durable;

internal static class WorkerSerializer
{
    /// <summary>
    /// The Functions worker's default. Unlike the library's own it leaves out fields, so a tuple arrives empty.
    /// </summary>
    public static DataConverter Converter { get; } = new JsonDataConverter(
        new JsonSerializerOptions { PropertyNameCaseInsensitive = true });
}
