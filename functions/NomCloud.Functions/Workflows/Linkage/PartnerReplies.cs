using NomCloud.Functions.Partners;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Clearing;
using NomCloud.Functions.Rulings;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Workflows.Linkage;

/// <summary>
/// At the executing exchange: tells a partner of every ruling on an order that it routed, and of every charge to it.
/// </summary>
internal sealed class PartnerReplies(PartnerSender sender, CaseStore cases) : IRulingListener, IChargeListener
{
    private const int RulingsPerMessage = 50;

    public async Task ReceiveAsync(IReadOnlyList<Issued> rulings, CancellationToken ct)
    {
        var routed = rulings.Where(issued => issued.Record.Trade.Linkage is null
            && RoutersOf(issued.Record.Trade).Any()).ToList();
        var ids = routed.Select(issued => issued.Ruling.CaseId).Distinct().ToList();
        var requests = ids.Zip(await Concurrently.SelectAsync(ids, id => cases.FindAsync(id, ct), ct)).ToDictionary();
        var replies =
            from issued in routed
            from partner in RoutersOf(issued.Record.Trade)
            let requestId = PartnerClaims.RequestOf(requests[issued.Ruling.CaseId], partner)
            where issued.Ruling.ConcernsBothSides() || requestId is not null
            group Reply(issued, requestId) by partner into told
            from some in told.Chunk(RulingsPerMessage)
            select (Partner: told.Key, Message: new LinkageRuled(some));
        await Concurrently.ForEachAsync(replies, reply => sender.SendAsync(reply.Partner, reply.Message, ct), ct);
    }

    public async Task ReceiveAsync(Charge charge, CancellationToken ct)
    {
        var requestId = charge.CaseId is null
            ? null
            : PartnerClaims.RequestOf(await cases.FindAsync(charge.CaseId, ct), charge.Party);
        if (requestId is not null || charge.TradeId is not null)
        {
            var charged = new LinkageCharged(charge.Id, charge.Amount)
            {
                RequestId = requestId,
                TradeId = charge.TradeId?.ToString(),
            };
            await sender.SendAsync(charge.Party, charged, ct);
        }
    }

    private static IEnumerable<string> RoutersOf(Trade trade) =>
        new[] { trade.Buyer.RoutedFrom, trade.Seller.RoutedFrom }.OfType<string>().Distinct();

    private static AwayRuling Reply(Issued issued, string? requestId)
    {
        var (record, ruling) = issued;
        return new AwayRuling(record.Trade.TradeId.ToString(), ruling.Number, record.PriceAfter(ruling))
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
