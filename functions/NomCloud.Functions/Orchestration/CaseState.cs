using System.Text.Json.Serialization;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Trades;

namespace NomCloud.Functions.Orchestration;

/// <summary>The input of every orchestrator and activity: which case, and which instance is asking.</summary>
internal sealed record CaseRun(string CaseId, string InstanceId);

/// <summary>What an activity tells its orchestrator. It says what to wait for, and holds no decision.</summary>
/// <param name="Next">When to take the next step if nothing happens first.</param>
internal sealed record CaseState(WaitingFor WaitingFor, DateTimeOffset? Until, DateTimeOffset Next)
{
    /// <summary>The case is closed, or another instance has it. Either way this one is done.</summary>
    public static CaseState Finished { get; } = new(WaitingFor.Nothing, null, default) { IsFinished = true };

    public bool IsFinished { get; init; }

    /// <summary>When the Officials are next to be reminded.</summary>
    public DateTimeOffset? RemindAt { get; init; }

    /// <summary>Set when the trades are too many for one activity.</summary>
    public FanOut? FanOut { get; init; }

    /// <summary>A market event has been determined, one way or the other.</summary>
    public bool IsDetermined { get; init; }

    /// <summary>How far these times are ahead of the task hub's. It is zero but under the Core Tools.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public TimeSpan ClockOffset { get; init; }

    internal bool IsUndecided => CaseProgress.IsUndecided(WaitingFor);

    internal bool IsOpenToAppeal => WaitingFor is WaitingFor.Appeal or WaitingFor.AppealWindow;

    internal bool NeedsOfficial => CaseProgress.IsForOfficial(WaitingFor) || RemindAt is not null;
}

/// <summary>A case's trades in batches, as of one revision of the case.</summary>
/// <param name="Trades">How many there are thought to be in all.</param>
/// <param name="Start">What is known of the case's progress besides its batches'.</param>
internal sealed record FanOut(int Revision, int Trades, IReadOnlyList<TradeBatch> Batches, CaseProgress Start);

/// <summary>The input of an activity that works on one batch.</summary>
internal sealed record BatchRun(CaseRun Run, TradeBatch Batch);

/// <summary>The input of an activity that stores what the batches came to.</summary>
internal sealed record BatchResults(CaseRun Run, int Revision, int Trades, CaseProgress Progress);

/// <summary>
/// The external events of every orchestration. Each only says that something is stored, and carries nothing.
/// </summary>
internal enum CaseEvent
{
    OfficialActed,
    PartyActed,
    PartnerAnswered,

    /// <summary>Trades, news or another case's ruling have come.</summary>
    RecordChanged,
}
