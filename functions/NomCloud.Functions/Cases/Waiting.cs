using Microsoft.DurableTask;

namespace NomCloud.Functions.Cases;

/// <summary>What an activity tells its orchestrator.</summary>
internal sealed record NextTurn(bool Closed, DateTimeOffset Due);

/// <summary>
/// The body of every case's orchestrator: advance the case, sleep until it is due or someone acts in it, and start
/// afresh. The history is never more than one turn long and holds no decision, so a release may change any rule
/// while cases wait. Only these calls, their order and the function names must stay as they are.
/// </summary>
internal static class Waiting
{
    public const string Summons = "summons";

    private static readonly TimeSpan AfterFailure = TimeSpan.FromSeconds(5);

    public static async Task AttendAsync(this TaskOrchestrationContext context, string advance, string caseId)
    {
        NextTurn turn;
        try
        {
            turn = await context.CallActivityAsync<NextTurn>(advance, caseId);
        }
        catch (TaskFailedException)
        {
            turn = new NextTurn(Closed: false, context.CurrentUtcDateTime + AfterFailure);
        }

        if (turn.Closed)
        {
            return;
        }

        using var awake = new CancellationTokenSource();
        await Task.WhenAny(
            context.CreateTimer(turn.Due.UtcDateTime, awake.Token),
            context.WaitForExternalEvent<string>(Summons, awake.Token));
        awake.Cancel();

        // Any other summons by now was for an act that is already stored, which the next turn reads.
        context.ContinueAsNew(caseId, preserveUnprocessedEvents: false);
    }
}
