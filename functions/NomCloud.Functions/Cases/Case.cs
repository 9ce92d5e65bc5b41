using System.Diagnostics;
using NomCloud.Functions.Agreements;
using NomCloud.Functions.Appeals;
using NomCloud.Functions.Filings;

namespace NomCloud.Functions.Cases;

/// <summary>
/// One proceeding over some trades. It is stored before it is acknowledged, as is every later act in it, so its
/// orchestration holds nothing but the waiting.
/// </summary>
internal sealed record Case
{
    public required string Id { get; init; }

    public required CaseKind Kind { get; init; }

    public required DateTimeOffset ReceivedAt { get; init; }

    /// <summary>Null when the platform opened the case by itself.</summary>
    public Caller? By { get; init; }

    /// <summary>The other party, where it has a say. It may see the case, but never who opened it.</summary>
    public string? Counterparty { get; init; }

    public string? Note { get; init; }

    /// <summary>The case in which this same claim or appeal first went unheard.</summary>
    public string? Revives { get; init; }

    /// <summary>A digest of the request, to tell a retry from another request under the same Idempotency-Key.</summary>
    public string Fingerprint { get; init; } = "";

    /// <summary>The claim of a filing, or of an officer's own motion.</summary>
    public ClaimTerms? Claim { get; init; }

    public AgreementTerms? Agreement { get; init; }

    public AppealTerms? Appeal { get; init; }

    public IReadOnlyList<OfficialPrice> Prices { get; init; } = [];

    public IReadOnlyList<Act> Acts { get; init; } = [];

    public CaseProgress Progress { get; init; } = new();

    /// <summary>Rises with each act, and with anything else that calls for another look.</summary>
    public int Revision { get; init; }

    /// <summary>The revision that <see cref="Progress"/> has taken in.</summary>
    public int? AttendedRevision { get; init; }

    /// <summary>When the case next needs attention.</summary>
    public DateTimeOffset Due { get; init; }

    /// <summary>Why the last attempt to advance the case failed. It is tried again.</summary>
    public string? Fault { get; init; }

    public DateTimeOffset? FaultSince { get; init; }

    /// <summary>The W3C trace of the request that opened the case, which its later turns join.</summary>
    public string? TraceParent { get; init; } = Activity.Current?.Id;

    public DateTimeOffset? ClosedAt { get; init; }

    public Act? Latest(ActKind kind) => Acts.LastOrDefault(act => act.Kind == kind);

    public Case With(Act act) => this with { Acts = [.. Acts, act] };

    public bool IsVisibleTo(Caller caller) => caller.IsStaff() || caller.Name == Counterparty || IsOpenedBy(caller);

    public bool IsOpenedBy(Caller caller) => By?.Name == caller.Name && By.IsStaff() == caller.IsStaff();
}

/// <summary>A kind's orchestrator is named Attend and the kind, and its activity Advance and the kind.</summary>
internal enum CaseKind
{
    Filing,
    OwnMotion,
    Agreement,
    Halt,
    Appeal,
    MarketEvent,
    Linkage,
}

/// <summary>Something that a person did in a case.</summary>
internal sealed record Act(ActKind Kind, DateTimeOffset At, string By, string? Note = null);

internal enum ActKind
{
    Priced,
    Confirmed,
    ReplacedFlagged,
    Declined,
    SeatedPanel,
    Decided,
}
