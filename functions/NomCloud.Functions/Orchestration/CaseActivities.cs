using NomCloud.Functions.Records.Cases;

namespace NomCloud.Functions.Orchestration;

/// <summary>The activities that every kind of case shares.</summary>
internal sealed class CaseActivities(CaseSteps steps, CaseStore cases)
{
    /// <summary>Sends the reminder or the escalation that is due. It reads none of the case's trades.</summary>
    [Function(nameof(RemindOfficials))]
    public Task<CaseState> RemindOfficials([ActivityTrigger] CaseRun run, CancellationToken ct) =>
        steps.RunAsync<Case>(run, open => steps.SaveAsync(open, open.AttendedRevision, open.Progress, ct), ct);

    /// <summary>Shows how far a fan-out has got.</summary>
    [Function(nameof(ShowTally))]
    public Task ShowTally([ActivityTrigger] BatchResults results, CancellationToken ct)
    {
        var done = results.Progress.Tally;
        var unseen = Math.Max(0, results.Trades - done.Trades - results.Progress.Unmatched);
        var tally = done with { Trades = done.Trades + unseen, Pending = done.Pending + unseen };

        // A later pass goes over the same trades again, and its count must not seem to undo the first one's.
        static int Ruled(Tally of) => of.Trades - of.Pending;
        return cases.ChangeAsync(results.Run.CaseId, open => open with
        {
            Progress = Ruled(tally) > Ruled(open.Progress.Tally) ? open.Progress with { Tally = tally } : open.Progress,
            SeenOverdueAt = null,
        }, ct);
    }
}
