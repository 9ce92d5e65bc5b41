using System.Diagnostics;
using System.Text.Json.Serialization;
using NomCloud.Functions.Records.Access;
using NomCloud.Functions.Settings;

namespace NomCloud.Functions.Records.Cases;

/// <summary>
/// One proceeding over some trades. It is stored before it is acknowledged, as is every later act in it, so its
/// orchestration holds nothing that would be missed if it were started again.
/// </summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(FilingCase), "filing")]
[JsonDerivedType(typeof(OwnMotionCase), "ownMotion")]
[JsonDerivedType(typeof(AgreementCase), "agreement")]
[JsonDerivedType(typeof(HaltCase), "halt")]
[JsonDerivedType(typeof(AppealCase), "appeal")]
[JsonDerivedType(typeof(MarketEventCase), "marketEvent")]
[JsonDerivedType(typeof(LinkageCase), "linkage")]
internal abstract record Case([property: JsonIgnore] CaseKind Kind)
{
    public string Id { get; init; } = "";

    public DateTimeOffset ReceivedAt { get; init; }

    /// <summary>Null when the platform opened the case by itself.</summary>
    public Caller? By { get; init; }

    public string? Note { get; init; }

    /// <summary>The case in which this same matter first went unheard.</summary>
    public string? Revives { get; init; }

    /// <summary>A digest of the request, to tell a retry from another request under the same Idempotency-Key.</summary>
    public string Fingerprint { get; init; } = "";

    public IReadOnlyList<Act> Acts { get; init; } = [];

    public CaseProgress Progress { get; init; } = new();

    /// <summary>Rises with each act, and with anything else that calls for another look.</summary>
    public int Revision { get; init; }

    /// <summary>The revision that <see cref="Progress"/> has taken in.</summary>
    public int? AttendedRevision { get; init; }

    /// <summary>When its orchestration should next take a step.</summary>
    public DateTimeOffset Due { get; init; }

    /// <summary>Null in a case that the first release left open.</summary>
    public OrchestrationInstance? Instance { get; init; }

    /// <summary>By the wall clock, when the sweep first saw it overdue. Any step clears it.</summary>
    public DateTimeOffset? SeenOverdueAt { get; init; }

    /// <summary>The keys of its rows in the indexes of open cases.</summary>
    public IReadOnlyList<string> IndexRows { get; init; } = [];

    /// <summary>Why its last step failed. The step is tried again.</summary>
    public string? Fault { get; init; }

    public DateTimeOffset? FaultSince { get; init; }

    /// <summary>The W3C trace of the request that opened the case, which its steps join.</summary>
    public string? TraceParent { get; init; } = Activity.Current?.Id;

    public DateTimeOffset? ClosedAt { get; init; }

    public Act? Latest(ActKind kind) => Acts.LastOrDefault(act => act.Kind == kind);

    public bool IsOpenedBy(Caller caller) => By?.Name == caller.Name && By.IsStaff() == caller.IsStaff();

    public bool IsVisibleTo(Caller caller) =>
        caller.IsStaff() || IsOpenedBy(caller) || caller.Name == (this as AgreementCase)?.Counterparty;

    /// <summary>What the case is running against: a cutoff, the end of the time to appeal, or its escalation.</summary>
    public DateTimeOffset? Deadline(PostTradeSettings settings) =>
        CaseProgress.Earlier(Progress.Until, Progress.Escalation(settings));

    /// <summary>A case in which the same matter is heard after all, with its first time of receipt.</summary>
    public virtual Case Revived(string id) => this with
    {
        Id = id,
        Revives = Id,
        Acts = [],
        Revision = 0,
        AttendedRevision = null,
        SeenOverdueAt = null,
        IndexRows = [],
        Fault = null,
        FaultSince = null,
        ClosedAt = null,
    };
}

/// <summary>The Durable Functions instance that runs a case.</summary>
/// <param name="Restarts">How many instances the case has had before this one.</param>
internal sealed record OrchestrationInstance(string Id, int Version, int Restarts)
{
    /// <summary>
    /// Raise this with any change to the calls that an orchestrator makes, or to their order. Every open case then
    /// goes on in a new instance, so no older history is ever needed again. host.json's defaultVersion says the same.
    /// </summary>
    public const int CurrentVersion = 2;

    public static OrchestrationInstance First(string caseId) => new(caseId, CurrentVersion, 0);

    public static OrchestrationInstance After(Case open)
    {
        var restarts = (open.Instance?.Restarts ?? 0) + 1;
        return new($"{open.Id}_{restarts}", CurrentVersion, restarts);
    }
}
