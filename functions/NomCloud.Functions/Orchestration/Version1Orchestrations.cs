using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;
using NomCloud.Functions.Records.Cases;

namespace NomCloud.Functions.Orchestration;

/// <summary>
/// The first release's orchestrators, which were one loop under seven names. An instance that it left replays here, and
/// its next activity hands its case to the present orchestrator. The names and the calls must stay as they are.
/// </summary>
internal sealed class Version1Orchestrations(CaseStore cases, CaseLauncher launcher, TimeProvider clock)
{
    [Function(nameof(AttendFiling))]
    public static Task AttendFiling([OrchestrationTrigger] TaskOrchestrationContext context, string caseId) =>
        AttendAsync(context, nameof(AdvanceFiling), caseId);

    [Function(nameof(AttendOwnMotion))]
    public static Task AttendOwnMotion([OrchestrationTrigger] TaskOrchestrationContext context, string caseId) =>
        AttendAsync(context, nameof(AdvanceOwnMotion), caseId);

    [Function(nameof(AttendAgreement))]
    public static Task AttendAgreement([OrchestrationTrigger] TaskOrchestrationContext context, string caseId) =>
        AttendAsync(context, nameof(AdvanceAgreement), caseId);

    [Function(nameof(AttendHalt))]
    public static Task AttendHalt([OrchestrationTrigger] TaskOrchestrationContext context, string caseId) =>
        AttendAsync(context, nameof(AdvanceHalt), caseId);

    [Function(nameof(AttendAppeal))]
    public static Task AttendAppeal([OrchestrationTrigger] TaskOrchestrationContext context, string caseId) =>
        AttendAsync(context, nameof(AdvanceAppeal), caseId);

    [Function(nameof(AttendMarketEvent))]
    public static Task AttendMarketEvent([OrchestrationTrigger] TaskOrchestrationContext context, string caseId) =>
        AttendAsync(context, nameof(AdvanceMarketEvent), caseId);

    [Function(nameof(AttendLinkage))]
    public static Task AttendLinkage([OrchestrationTrigger] TaskOrchestrationContext context, string caseId) =>
        AttendAsync(context, nameof(AdvanceLinkage), caseId);

    [Function(nameof(AdvanceFiling))]
    public Task<NextTurn> AdvanceFiling(
        [ActivityTrigger] string caseId, [DurableClient] DurableTaskClient durable, CancellationToken ct) =>
        HandOverAsync(caseId, durable, ct);

    [Function(nameof(AdvanceOwnMotion))]
    public Task<NextTurn> AdvanceOwnMotion(
        [ActivityTrigger] string caseId, [DurableClient] DurableTaskClient durable, CancellationToken ct) =>
        HandOverAsync(caseId, durable, ct);

    [Function(nameof(AdvanceAgreement))]
    public Task<NextTurn> AdvanceAgreement(
        [ActivityTrigger] string caseId, [DurableClient] DurableTaskClient durable, CancellationToken ct) =>
        HandOverAsync(caseId, durable, ct);

    [Function(nameof(AdvanceHalt))]
    public Task<NextTurn> AdvanceHalt(
        [ActivityTrigger] string caseId, [DurableClient] DurableTaskClient durable, CancellationToken ct) =>
        HandOverAsync(caseId, durable, ct);

    [Function(nameof(AdvanceAppeal))]
    public Task<NextTurn> AdvanceAppeal(
        [ActivityTrigger] string caseId, [DurableClient] DurableTaskClient durable, CancellationToken ct) =>
        HandOverAsync(caseId, durable, ct);

    [Function(nameof(AdvanceMarketEvent))]
    public Task<NextTurn> AdvanceMarketEvent(
        [ActivityTrigger] string caseId, [DurableClient] DurableTaskClient durable, CancellationToken ct) =>
        HandOverAsync(caseId, durable, ct);

    [Function(nameof(AdvanceLinkage))]
    public Task<NextTurn> AdvanceLinkage(
        [ActivityTrigger] string caseId, [DurableClient] DurableTaskClient durable, CancellationToken ct) =>
        HandOverAsync(caseId, durable, ct);

    private static async Task AttendAsync(TaskOrchestrationContext context, string advance, string caseId)
    {
        NextTurn turn;
        try
        {
            turn = await context.CallActivityAsync<NextTurn>(advance, caseId);
        }
        catch (TaskFailedException)
        {
            turn = new NextTurn(Closed: false, context.CurrentUtcDateTime + TimeSpan.FromSeconds(5));
        }

        if (turn.Closed)
        {
            return;
        }

        using var awake = new CancellationTokenSource();
        await Task.WhenAny(
            context.CreateTimer(turn.Due.UtcDateTime, awake.Token),
            context.WaitForExternalEvent<string>("summons", awake.Token));
        awake.Cancel();
        context.ContinueAsNew(caseId, preserveUnprocessedEvents: false);
    }

    private async Task<NextTurn> HandOverAsync(string caseId, DurableTaskClient durable, CancellationToken ct)
    {
        if (await cases.FindAsync(caseId, ct) is { ClosedAt: null, Instance: null } open)
        {
            await launcher.RestartAsync(open, durable, ct);
        }

        return new NextTurn(Closed: true, clock.GetUtcNow());
    }

    internal sealed record NextTurn(bool Closed, DateTimeOffset Due);
}
