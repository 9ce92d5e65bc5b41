using Microsoft.DurableTask.Client;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Cases;

/// <summary>Summons every overdue case, which makes good a failed start, a lost event or a lost timer.</summary>
internal sealed class RollCall(Docket docket, Clerk clerk, Understudy understudy, TimeProvider clock)
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);

    [Function(nameof(CallRoll))]
    public async Task CallRoll(
        [TimerTrigger("*/10 * * * * *")] TimerInfo timer,
        [DurableClient] DurableTaskClient durable,
        CancellationToken ct)
    {
        var now = clock.GetUtcNow();
        var due = await docket.ListOpenAsync(ct).Where(open => open.Due <= now).ToListAsync(ct);
        var absent = due.Where(open => open.Due < now - Grace);
        await Concurrently.ForEachAsync(absent, open => clerk.SummonAsync(open, durable), ct);
        await understudy.CoverAsync(due, durable, ct);
    }
}
