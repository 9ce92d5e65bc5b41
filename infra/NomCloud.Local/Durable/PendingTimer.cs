using System.Globalization;
using Azure.Data.Tables;
using DurableTask.Core;
using DurableTask.Core.History;

namespace NomCloud.Local.Durable;

/// <param name="FireAt">By the exchange clock.</param>
internal sealed record PendingTimer(string Instance, string Execution, int Id, DateTimeOffset FireAt)
{
    public static PendingTimer From(TaskMessage message)
    {
        var fired = (TimerFiredEvent)message.Event;
        var instance = message.OrchestrationInstance;
        return new(instance.InstanceId, instance.ExecutionId, fired.TimerId, fired.FireAt.ToUniversalTime());
    }

    public static PendingTimer From(TableEntity row)
    {
        if (row.GetInt32(nameof(IVersioned.SchemaVersion)) is not StateFile.SchemaVersion and var version)
        {
            throw new PlatformException($"A stored timer has version {version}, which this release cannot read.");
        }

        return new(
            row.GetString(nameof(Instance)),
            row.PartitionKey,
            int.Parse(row.RowKey, CultureInfo.InvariantCulture),
            new DateTimeOffset(row.GetInt64(nameof(FireAt))!.Value, TimeSpan.Zero));
    }

    public TableEntity ToRow() => new(Execution, Id.ToString(CultureInfo.InvariantCulture))
    {
        [nameof(IVersioned.SchemaVersion)] = StateFile.SchemaVersion,
        [nameof(Instance)] = Instance,
        [nameof(FireAt)] = FireAt.UtcTicks,
    };

    public TaskMessage ToMessage() => new()
    {
        OrchestrationInstance = new OrchestrationInstance { InstanceId = Instance, ExecutionId = Execution },
        Event = new TimerFiredEvent(-1) { TimerId = Id, FireAt = DateTime.UtcNow },
    };
}
