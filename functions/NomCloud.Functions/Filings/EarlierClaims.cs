using Microsoft.DurableTask.Client;
using NomCloud.Functions.Cases;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.Filings;

/// <summary>
/// The first relief on a trade bars the rest, so claims that the platform itself held up are heard in the order of
/// their receipt and not of their turns. One that waits for a person or for a market's notice holds up nobody.
/// </summary>
internal sealed class EarlierClaims(Docket docket, Clerk clerk)
{
    public static bool AreAheadOn(Case claim, TradeRecord record) => record.Pending.Any(step =>
        step.Kind == StepKind.Filed && Precedes(step.At, step.CaseId, claim)
        && record.WaitIn(step.CaseId).For is WaitingFor.Review or WaitingFor.Tape or WaitingFor.MarketEvent);

    /// <summary>The trades that an earlier claim is about but has not yet been able to note itself on.</summary>
    public async Task<HashSet<TradeId>> UnnotedAsync(
        Case claim, List<TradeRecord> records, DurableTaskClient durable, CancellationToken ct)
    {
        HashSet<TradeId> unnoted = [];
        if (records.Count == 0)
        {
            return unnoted;
        }

        await foreach (var earlier in docket.ListOpenAsync(ct)
            .Where(open => IsStillFinding(open) && Precedes(open.ReceivedAt, open.Id, claim)))
        {
            var named = (await docket.TradesAsync(earlier, ct)).ToHashSet();
            var shared = records
                .Where(record => earlier.Claim!.Range?.Holds(record.Trade) ?? named.Contains(record.Trade.TradeId))
                .Where(
                    record => record.Latest(StepKind.Filed, earlier.Id) is null
                        && ClaimedTrades.SidesIn(earlier, record).Count > 0)
                .ToList();
            if (shared.Count > 0)
            {
                unnoted.UnionWith(shared.Select(record => record.Trade.TradeId));
                await clerk.RecallAsync(earlier.Id, durable, ct);
            }
        }

        return unnoted;
    }

    private static bool IsStillFinding(Case open) =>
        open is { Claim: not null, ClosedAt: null }
            and ({ AttendedRevision: null } or { Progress.Unmatched: > 0 } or { Claim.Range: not null });

    private static bool Precedes(DateTimeOffset receivedAt, string caseId, Case claim) =>
        receivedAt < claim.ReceivedAt
            || (receivedAt == claim.ReceivedAt && string.CompareOrdinal(caseId, claim.Id) < 0);
}
