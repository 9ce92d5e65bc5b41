using NomCloud.Functions.Agreements;
using NomCloud.Functions.Appeals;
using NomCloud.Functions.Filings;
using NomCloud.Functions.Http;

namespace NomCloud.Functions.Cases;

/// <summary>A case as one caller may see it. Who opened it, and what they wrote, is for them and for staff.</summary>
/// <param name="Deadline">
/// What the case is running against: a cutoff, the end of the time to appeal, or its escalation.
/// </param>
/// <param name="Unmatched">How many of the named trades are not, or not yet, known as the filer's.</param>
internal sealed record CaseView(
    string Id,
    CaseKind Kind,
    DateTimeOffset ReceivedAt,
    string? By,
    string? Note,
    WaitingFor WaitingFor,
    DateTimeOffset? Deadline,
    bool Escalated,
    DateTimeOffset? ClosedAt,
    Tally Tally,
    int Unmatched,
    ClaimTerms? Claim,
    AgreementTerms? Agreement,
    AppealTerms? Appeal,
    IReadOnlyList<PriceRequest> PriceRequests,
    IReadOnlyList<OfficialPrice> Prices,
    IReadOnlyList<Act> Acts,
    string? Fault,
    string? Revives)
{
    /// <summary>For a list, where the parts that grow with the case are left out.</summary>
    internal CaseView Brief => this with { PriceRequests = [], Prices = [], Acts = [], Appeal = null };

    public static CaseView Of(Case shown, Call call, PostTradeSettings settings)
    {
        var (progress, staff) = (shown.Progress, call.Caller.IsStaff());
        var own = staff || shown.IsOpenedBy(call.Caller);
        var escalation = progress.WithOfficialsSince + settings.EscalateAfter;
        return new CaseView(
            shown.Id,
            shown.Kind,
            shown.ReceivedAt,
            own ? shown.By?.Name : null,
            own ? shown.Note : null,
            shown.AttendedRevision == shown.Revision ? progress.WaitingFor : WaitingFor.Review,
            CaseProgress.Earlier(progress.Until, escalation),
            escalation <= call.ReceivedAt,
            shown.ClosedAt,
            progress.Tally,
            progress.Unmatched,
            shown.Claim,
            shown.Agreement,
            staff ? shown.Appeal : null,
            progress.PriceRequests,
            shown.Prices,
            staff
                ? shown.Acts
                : [.. shown.Acts.Select(act => new Act(act.Kind, act.At, act.By == call.Caller.Name ? act.By : ""))],
            staff ? shown.Fault : null,
            shown.Revives);
    }
}
