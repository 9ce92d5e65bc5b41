using NomCloud.Functions.Records.Access;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Settings;

namespace NomCloud.Functions.Http;

/// <summary>Cases as one caller may see them. Who opened one, and what they wrote, is for them and for staff.</summary>
internal static class CaseViews
{
    /// <exception cref="RefusalException">There is no such case, or none that the caller may see.</exception>
    public static Task<Case> GetAsync(this CaseStore cases, string id, ApiRequest call) =>
        cases.GetAsync<Case>(id, call, "case");

    /// <param name="what">What the caller takes it for.</param>
    public static async Task<TCase> GetAsync<TCase>(this CaseStore cases, string id, ApiRequest call, string what)
        where TCase : Case =>
        await cases.FindAsync(id, call.Aborted) is TCase found && found.IsVisibleTo(call.Caller)
            ? found
            : throw Refuse.NotFound($"{what} '{id}'");

    /// <summary>202, with the case and its address.</summary>
    public static IResult Accepted(this ApiRequest call, Case stored, PostTradeSettings settings) =>
        call.Accepted($"/cases/{stored.Id}", stored.ViewFor(call, settings));

    /// <summary>For a list, where the parts that grow with the case are left out.</summary>
    public static CaseView BriefFor(this Case shown, ApiRequest call, PostTradeSettings settings) =>
        shown.ViewFor(call, settings) with { PriceRequests = [], Prices = [], Acts = [], Appeal = null };

    public static CaseView ViewFor(this Case shown, ApiRequest call, PostTradeSettings settings)
    {
        var (progress, staff) = (shown.Progress, call.Caller.IsStaff());
        var own = staff || shown.IsOpenedBy(call.Caller);
        return new CaseView(
            shown.Id,
            shown.Kind,
            shown.ReceivedAt,
            own ? shown.By?.Name : null,
            own ? shown.Note : null,
            shown.AttendedRevision == shown.Revision ? progress.WaitingFor : WaitingFor.Review,
            shown.Deadline(settings),
            progress.Escalation(settings) <= call.ReceivedAt,
            shown.ClosedAt,
            progress.Tally,
            progress.Unmatched,
            shown is ClaimCase { Claim: var claim } ? own ? claim : claim with { OwnQuotes = null } : null,
            (shown as AgreementCase)?.Agreement,
            staff ? (shown as AppealCase)?.Appeal : null,
            progress.PriceRequests,
            (shown as PricedCase)?.Prices ?? [],
            staff
                ? shown.Acts
                : [.. shown.Acts.Select(act => new Act(act.Kind, act.At, act.By == call.Caller.Name ? act.By : ""))],
            staff ? shown.Fault : null,
            shown.Revives)
        {
            ToChase = staff ? progress.ToChase : null,
        };
    }
}
