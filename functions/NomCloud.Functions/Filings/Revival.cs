using Microsoft.DurableTask.Client;
using NomCloud.Functions.Appeals;
using NomCloud.Functions.Cases;
using NomCloud.Functions.Rulings;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.Filings;

/// <summary>
/// A claim or appeal can go unheard for a reason that later falls away: the ruling that barred it is withdrawn, or
/// the market's notice that it lacked arrives. Filing again would be too late, so it is opened afresh as a case with
/// its first time of receipt.
/// </summary>
internal sealed class Revival(Docket docket, Clerk clerk)
{
    /// <summary>Revives what was barred on trades that have just been reinstated.</summary>
    public Task OfBarredAsync(IEnumerable<TradeRecord> records, DurableTaskClient durable, CancellationToken ct) =>
        ReviveAsync(
        from record in records
        from ruling in record.Rulings
        where ruling.Barred && record.Operative is null
        select (record, ruling, Cause: $"{record.Rulings.Last(each => each.Correction is not null).Number}"),
        durable,
        ct);

    /// <summary>
    /// Revives the §6(g) claims that were dismissed for want of a notice which now covers their trades.
    /// </summary>
    public Task OfPrintClaimsAsync(
        IEnumerable<TradeRecord> records,
        Func<Trade, IEnumerable<PrintNullification>> notices,
        DurableTaskClient durable,
        CancellationToken ct) =>
            ReviveAsync(
        from record in records
        from ruling in record.Standing
        where ruling
            is { Barred: false, OnAppeal: null, Determination: { Kind: ReviewKind.ErroneousPrint, Deadline: null } }
            && ErroneousPrint.FirstNotice(record.Trade, notices(record.Trade)) is not null
        select (record, ruling, Cause: "notice"),
        durable,
        ct);

    private static bool CanBeHeard(Case afresh, TradeRecord record, Ruling unheard) => afresh.Appeal is null
        ? record.Bar(unheard.Determination.Kind, unheard.Determination.Side) is null
        : Appealed.Target(afresh, record).Ruling is not null;

    private async Task ReviveAsync(
        IEnumerable<(TradeRecord Record, Ruling Ruling, string Cause)> unheard,
        DurableTaskClient durable,
        CancellationToken ct)
    {
        foreach (var same in unheard.GroupBy(each => each.Ruling.CaseId))
        {
            if (await docket.FindAsync(same.Key, ct)
                is not { Kind: CaseKind.Filing or CaseKind.OwnMotion or CaseKind.Appeal } first)
            {
                continue;
            }

            var afresh = new Case
            {
                Id = Docket.IdFor(first.Kind, [first.Id, .. same.Select(each => $"{each.Record.Trade.TradeId} "
                    + $"{each.Cause}").Order(StringComparer.Ordinal)]),
                Kind = first.Kind,
                ReceivedAt = first.ReceivedAt,
                By = first.By,
                Note = first.Note,
                Revives = first.Id,
                Claim = first.Claim is { } claim ? claim with { Range = null } : null,
                Appeal = first.Appeal is { } appeal ? new AppealTerms(appeal.OfCaseId) : null,
                Prices = first.Prices,
            };
            if (same.Where(each => CanBeHeard(afresh, each.Record, each.Ruling))
                .Select(each => each.Record.Trade.TradeId)
                .ToList() is { Count: > 0 } trades)
            {
                await clerk.OpenAsync(afresh, trades, durable);
            }
        }
    }
}
