using Microsoft.DurableTask.Client;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Linkage;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Workflows.Linkage;

/// <summary>At the routing exchange: gives an answer had by telephone to the agreements that wait for it.</summary>
internal sealed class AwayAgreements(CaseStore cases, CaseLauncher launcher, AwayTradeStore away)
{
    /// <summary>Those on a linkage trade whose proposal or confirmation has had no answer.</summary>
    public async Task<List<AgreementCase>> UnansweredAsync(LinkageFill fill, CancellationToken ct)
    {
        var ids = (await away.FindAsync(fill.Exchange, fill.AwayTradeId, ct)).Agreements ?? [];
        return
        [
            .. (await Concurrently.SelectAsync(ids, id => cases.FindAsync(id, ct), ct)).OfType<AgreementCase>()
                .Where(IsUnanswered),
        ];
    }

    /// <param name="act">The executing exchange's. Null only has them look again.</param>
    public async Task AnswerAsync(IEnumerable<AgreementCase> agreements, Act? act, DurableTaskClient durable)
    {
        foreach (var open in agreements)
        {
            await cases.ChangeAsync(
                open.Id,
                latest => act is not null && IsUnanswered(latest)
                    ? latest with { Acts = [.. latest.Acts, act], Revision = latest.Revision + 1 }
                    : latest,
                CancellationToken.None);
            await launcher.WakeAsync(open.Id, CaseEvent.PartnerAnswered, durable, CancellationToken.None);
        }
    }

    private static bool IsUnanswered(Case open) =>
        open.ClosedAt is null && open.Acts.All(act => act.Kind == ActKind.Confirmed);
}
