using NomCloud.Functions.Cases;
using NomCloud.Functions.Clearing;
using NomCloud.Functions.Partners;
using NomCloud.Functions.Rulings;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Linkage;

/// <summary>
/// At the executing exchange: tells a partner of every ruling on an order that it routed, and of every charge to it.
/// </summary>
internal sealed class Replies(Courier courier, Docket docket) : IRulingListener, IChargeListener
{
    private const int RulingsPerMessage = 50;

    public Task HearAsync(Case open, IReadOnlyList<Issued> rulings, CancellationToken ct)
    {
        // A barred claim changes nothing, so only whoever made it hears.
        var replies =
            from issued in rulings
            where issued.Record.Trade.Linkage is null
            from partner in RoutersOf(issued.Record.Trade)
            let requestId = PartnerClaims.RequestOf(open, partner)
            where !issued.Ruling.Barred || requestId is not null
            group Reply(issued, requestId) by partner into told
            from some in told.Chunk(RulingsPerMessage)
            select (Partner: told.Key, Message: new LinkageRuled(some));
        return Concurrently.ForEachAsync(replies, reply => courier.SendAsync(reply.Partner, reply.Message, ct), ct);
    }

    public async Task HearAsync(Charge charge, CancellationToken ct)
    {
        var requestId = charge.CaseId is null
            ? null
            : PartnerClaims.RequestOf(await docket.FindAsync(charge.CaseId, ct), charge.Party);
        if (requestId is not null || charge.TradeId is not null)
        {
            var charged = new LinkageCharged(charge.Id, charge.Amount)
            {
                RequestId = requestId,
                TradeId = charge.TradeId?.ToString(),
            };
            await courier.SendAsync(charge.Party, charged, ct);
        }
    }

    private static IEnumerable<string> RoutersOf(Trade trade) =>
        new[] { trade.Buyer.RoutedFrom, trade.Seller.RoutedFrom }.OfType<string>().Distinct();

    private static AwayRuling Reply(Issued issued, string? requestId)
    {
        var (record, ruling) = issued;
        var corrected = record.Rulings.Take(ruling.Number)
            .LastOrDefault(each => each.Correction is not null)?.Correction;
        return new AwayRuling(
            record.Trade.TradeId.ToString(), ruling.Number, corrected is null ? record.Trade.Price : corrected.To)
        {
            RequestId = requestId,
            Appealable = ruling.AppealBar is null,
            Reasons = [.. ruling.Determination.Reasons.Select(reason => Shortened(reason.ToString()))],
        };
    }

    // A panel's reasons may fill the limit by themselves, and their paragraph comes on top.
    private static string Shortened(string text) =>
        text.Length <= PartnerMessage.LongestText ? text : $"{text[..(PartnerMessage.LongestText - 1)]}…";
}
