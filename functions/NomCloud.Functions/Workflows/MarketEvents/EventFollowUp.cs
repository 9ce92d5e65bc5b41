using NomCloud.Functions.Partners;
using NomCloud.Functions.Records.MarketEvents;

namespace NomCloud.Functions.Workflows.MarketEvents;

/// <summary>
/// After a determination, reminds each partner until its own is known here, so that two that differ come to light.
/// The event's case cannot do it, because it closes with its last ruling.
/// </summary>
internal sealed class EventFollowUp(
    EventStore events, Consultation consultation, PartnerSettings settings, TimeProvider clock) : IPartnerFollowUp
{
    private static readonly TimeSpan LongestPause = TimeSpan.FromHours(1);

    // This outlasts an outage over a long weekend.
    private static readonly TimeSpan GivenUpAfter = TimeSpan.FromDays(4);

    public async Task FollowUpAsync(IReadOnlyList<string> partners, CancellationToken ct)
    {
        foreach (var (id, then) in await events.FollowUpsAsync(ct))
        {
            var (market, now) = ((await events.FindAsync(id, ct))!, clock.GetUtcNow());
            var (unconfirmed, determinedAt) = (market.Unconfirmed(partners.Intersect(then)), market.Determination!.At);
            var last = market.Sent.RemindedAt > determinedAt ? market.Sent.RemindedAt.Value : determinedAt;
            var pause = new[] { settings.SilentAfter + (last - determinedAt), LongestPause }.Min();
            if (unconfirmed.Count == 0 || last - determinedAt > GivenUpAfter)
            {
                await events.EndFollowUpAsync(id, ct);
            }
            else if (now >= last + pause)
            {
                await consultation.RemindAsync(market, unconfirmed, ct);
            }
        }
    }
}
