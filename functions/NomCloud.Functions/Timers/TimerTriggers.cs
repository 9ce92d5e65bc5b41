using Microsoft.DurableTask.Client;
using NomCloud.Functions.Desk;
using NomCloud.Functions.Intake;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Partners;
using NomCloud.Functions.Routes;
using NomCloud.Functions.Workflows.Linkage;

namespace NomCloud.Functions.Timers;

/// <summary>
/// All the work that runs by the clock. Flex Consumption gives each timer an instance of its own, so there are two:
/// routed orders wait for the partners' queues, which therefore share a processor with nothing else.
/// </summary>
internal sealed class TimerTriggers(JobRunner runner)
{
    private static readonly TimerJob Partners = TimerJob.Of<PartnerQueueReader>(
        nameof(ReadPartnerQueues), 1, (it, durable, ct) => it.ReadPartnerQueues(durable, ct));

    private static readonly TimerJob[] Jobs =
    [
        TimerJob.Of<PartnerQueueReader>("RetryPartnerQueues", 5, (it, _, ct) => it.RetryPartnerQueues(ct)),
        TimerJob.Of<OutboundRoutes>("SweepRoutes", 5, (it, _, ct) => it.SweepRoutes(ct)),
        TimerJob.Of<MarketWatch>("WatchTrades", 5, (it, _, ct) => it.WatchTrades(ct)),
        TimerJob.Of<OverdueCaseSweep>("SweepOverdueCases", 10, (it, durable, ct) => it.SweepOverdueCases(durable, ct))
            with { FormerName = "CallRoll" },
        TimerJob.Of<BusDeadLetters>("CollectDeadLetters", 30, (it, durable, ct) => it.CollectDeadLetters(durable, ct)),
        TimerJob.Of<GapAlerts>("ReportGaps", 60, (it, _, ct) => it.ReportGaps(ct)),
        TimerJob.Of<WebhookDelivery>("ResumeDeliveries", 60, (it, _, ct) => it.ResumeDeliveries(ct)),
        TimerJob.Of<SessionRoutes>("SweepSessions", 3600, (it, _, ct) => it.SweepSessions(ct)),
        TimerJob.Of<HistoryPurge>("PurgeHistory", 3600, (it, durable, ct) => it.PurgeHistory(durable, ct)),
    ];

    public static TimerJob JobNamed(string name) => Jobs.Append(Partners).Single(job => job.Name == name);

    [Function(nameof(ReadPartnerQueues))]
    public Task ReadPartnerQueues(
        [TimerTrigger("* * * * * *")] TimerInfo timer,
        [DurableClient] DurableTaskClient durable,
        CancellationToken ct) =>
        runner.RunAsync(nameof(ReadPartnerQueues), [Partners], durable, ct);

    [Function(nameof(RunJobs))]
    public Task RunJobs(
        [TimerTrigger("*/5 * * * * *")] TimerInfo timer,
        [DurableClient] DurableTaskClient durable,
        CancellationToken ct) =>
        runner.RunAsync(nameof(RunJobs), Jobs, durable, ct);
}
