using Microsoft.DurableTask.Client;
using NomCloud.Functions.Settings;

namespace NomCloud.Functions.Orchestration;

/// <summary>
/// Deletes finished orchestrations from the task hub. They are no part of the record, which is in the case's own rows.
/// </summary>
internal sealed class HistoryPurge(PostTradeSettings settings)
{
    private static readonly OrchestrationRuntimeStatus[] Finished =
    [
        OrchestrationRuntimeStatus.Completed, OrchestrationRuntimeStatus.Failed, OrchestrationRuntimeStatus.Terminated,
    ];

    // The task hub dates its instances by the wall clock.
    public Task PurgeHistory(DurableTaskClient durable, CancellationToken ct) =>
        PurgeAsync(DateTimeOffset.UtcNow - settings.KeepHistory, durable, ct);

    public static Task<PurgeResult> PurgeAsync(
        DateTimeOffset begunBefore, DurableTaskClient durable, CancellationToken ct) =>
        durable.PurgeAllInstancesAsync(new PurgeInstancesFilter(null, begunBefore, Finished), ct);
}
