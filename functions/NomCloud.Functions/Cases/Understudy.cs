using System.Diagnostics;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using NomCloud.Functions.Agreements;
using NomCloud.Functions.Appeals;
using NomCloud.Functions.Filings;
using NomCloud.Functions.Halts;
using NomCloud.Functions.Linkage;
using NomCloud.Functions.MarketEvents;
using NomCloud.Functions.OwnMotion;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Cases;

/// <summary>
/// Takes the turn of a case whose orchestration does not answer. After a storage error, Durable Task's provider can
/// slow to one message in ten seconds, or keep an instance locked until its host restarts.
/// </summary>
internal sealed partial class Understudy(IServiceProvider services, PostTradeSettings settings, ILogger<Understudy> log)
{
    // A second turn at once is safe, but would double the work of a large case that is only taking its time.
    private static readonly TimeSpan PatiencePerTrade = TimeSpan.FromMilliseconds(5);

    private Dictionary<Standing, long> firstSeen = [];

    /// <param name="due">Every case that is due now. One that was not at the last call starts afresh.</param>
    public Task CoverAsync(IReadOnlyList<Case> due, DurableTaskClient durable, CancellationToken ct)
    {
        var (before, now) = (firstSeen, Stopwatch.GetTimestamp());
        var seen = firstSeen = due.Select(Standing.Of)
            .ToDictionary(standing => standing, standing => before.GetValueOrDefault(standing, now));
        var stalled = due.Where(open => Stopwatch.GetElapsedTime(seen[Standing.Of(open)], now)
            >= settings.StalledAfter + (PatiencePerTrade * open.Progress.Tally.Trades));
        return Concurrently.ForEachAsync(stalled, open => TakeTurnAsync(open, durable, ct), ct);
    }

    private Task<NextTurn> TakeTurnAsync(Case open, DurableTaskClient durable, CancellationToken ct)
    {
        LogStalled(open.Id);
        return open.Kind switch
        {
            CaseKind.Filing => Workflow<FilingWorkflow>().AdvanceFiling(open.Id, durable, ct),
            CaseKind.OwnMotion => Workflow<OwnMotionWorkflow>().AdvanceOwnMotion(open.Id, durable, ct),
            CaseKind.Agreement => Workflow<AgreementWorkflow>().AdvanceAgreement(open.Id, durable, ct),
            CaseKind.Halt => Workflow<HaltWorkflow>().AdvanceHalt(open.Id, durable, ct),
            CaseKind.Appeal => Workflow<AppealWorkflow>().AdvanceAppeal(open.Id, durable, ct),
            CaseKind.MarketEvent => Workflow<EventWorkflow>().AdvanceMarketEvent(open.Id, durable, ct),
            CaseKind.Linkage => Workflow<LinkageWorkflow>().AdvanceLinkage(open.Id, durable, ct),
            _ => throw new UnreachableException($"{open.Kind} has no workflow."),
        };
    }

    private T Workflow<T>() => ActivatorUtilities.CreateInstance<T>(services);

    [LoggerMessage(LogLevel.Warning, "Case {CaseId} has stalled, so the roll call takes its turn")]
    private partial void LogStalled(string caseId);

    /// <summary>
    /// What only a turn changes. An act or a recall changes when a case is due, and so that is left out.
    /// </summary>
    private sealed record Standing(string CaseId, int? AttendedRevision, Tally Tally, DateTimeOffset? Next)
    {
        public static Standing Of(Case open) =>
            new(open.Id, open.AttendedRevision, open.Progress.Tally, open.Progress.Next);
    }
}
