using Microsoft.DurableTask.Client;
using NomCloud.Functions.Claims;
using NomCloud.Functions.Partners;
using NomCloud.Functions.Records.Calendar;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Clearing;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Rulings;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Workflows.Linkage;

/// <summary>
/// At the executing exchange: tells a partner of every ruling on an order that it routed, of where such a trade
/// stands, of what it named that will not be heard, and of every charge to it.
/// </summary>
internal sealed class PartnerReplies(
    PartnerSender sender, CaseStore cases, TradeStore trades, Rulebook rulebook, TimeProvider clock)
    : IRulingListener, IRecordListener, IChargeListener, IUnmatchedListener, IPartnerListener
{
    public const string NotRouted = "The trade is not one of an order that you routed here.";

    private const int RulingsPerMessage = 50;
    private const int StatusesPerMessage = 250;

    public static bool IsRoutedBy(string partner, TradeRecord record) => RoutersOf(record.Trade).Contains(partner);

    /// <summary>Those of a partner's ids that could be ours.</summary>
    public static List<TradeId> Parsed(IEnumerable<string> ids) =>
        [.. ids.Select(text => TradeId.TryParse(text, out var id) ? id : (TradeId?)null).OfType<TradeId>().Distinct()];

    public async Task ReceiveAsync(IReadOnlyList<Issued> rulings, CancellationToken ct)
    {
        var routed = rulings.Where(issued => RoutersOf(issued.Record.Trade).Any()).ToList();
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

    public Task ReceiveAsync(IReadOnlyList<TradeRecord> changed, DateTimeOffset asOf, CancellationToken ct) =>
        Concurrently.ForEachAsync(
            from record in changed from partner in RoutersOf(record.Trade) group record by partner,
            routed => TellStatusAsync(routed.Key, routed, asOf, ct),
            ct);

    public async Task ReceiveAsync(
        PartnerMessage message, DateTimeOffset receivedAt, DurableTaskClient durable, CancellationToken ct)
    {
        if (message is not LinkageAsked asked)
        {
            return;
        }

        var known = await RepeatAsync(asked.From, Parsed(asked.TradeIds), caseId: null, ct);
        if (asked.TradeIds.Except(known.Select(id => $"{id}")).FirstOrDefault() is { } unknown)
        {
            throw new InvalidDataException($"It names {unknown}. {NotRouted}");
        }
    }

    /// <summary>
    /// Says again what a partner may have lost: each trade's latest ruling, the one that answered a request, and where
    /// the trade stands. Returns the trades that it routed.
    /// </summary>
    /// <param name="caseId">The case that the partner's request opened.</param>
    public async Task<List<TradeId>> RepeatAsync(
        string partner, IEnumerable<TradeId> ids, string? caseId, CancellationToken ct)
    {
        var now = clock.GetUtcNow();
        var own = (await trades.LoadAsync(ids, ct)).Select(row => row.Value).Where(it => IsRoutedBy(partner, it))
            .ToList();
        var rulings =
            from record in own
            from ruling in record.Rulings
            where ruling.CaseId == caseId || ruling == record.Rulings.LastOrDefault(each => each.ConcernsBothSides())
            select new Issued(record, ruling);
        await ReceiveAsync([.. rulings], ct);
        await TellStatusAsync(partner, own, now, ct);
        return own.ConvertAll(record => record.Trade.TradeId);
    }

    public async Task ReceiveAsync(ClaimCase claim, CancellationToken ct)
    {
        if (PartnerClaims.RequestOf(claim, claim.By!.Name) is not { } requestId)
        {
            return;
        }

        var ids = await cases.TradesAsync(claim, ct);
        var heard = (await trades.LoadAsync(ids, ct)).Where(row => row.Value.FactIn<ClaimFiled>(claim.Id) is not null);
        if (ids.Except(heard.Select(row => row.Value.Trade.TradeId)).Select(id => $"{id}").ToList() is [_, ..] unheard)
        {
            await sender.SendAsync(claim.By.Name, new LinkageRefused(requestId, unheard, NotRouted), ct);
        }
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

    private static IEnumerable<string> RoutersOf(Trade trade) => trade.Linkage is not null
        ? []
        : new[] { trade.Buyer.RoutedFrom, trade.Seller.RoutedFrom }.OfType<string>().Distinct();

    private Task TellStatusAsync(
        string partner, IEnumerable<TradeRecord> records, DateTimeOffset asOf, CancellationToken ct) =>
        Concurrently.ForEachAsync(
            records.Select(record => record.StatusForRouter(asOf)).Chunk(StatusesPerMessage),
            some => sender.SendAsync(partner, new LinkageStatus(asOf, some), ct),
            ct);

    private AwayRuling Reply(Issued issued, string? requestId)
    {
        var (record, ruling) = issued;
        return new AwayRuling(record.Trade.TradeId.ToString(), ruling.Number, record.PriceAfter(ruling))
        {
            RequestId = requestId,
            Appealable = ruling.AppealBar is null,

            // The time runs from the notice, which this is part of.
            AppealBy = ruling.AppealBar is null
                ? record.AppealBy(ruling) ?? clock.GetUtcNow() + rulebook.Edition.AppealWindow
                : null,
            Reasons = [.. ruling.Determination.Reasons.Select(reason => Shortened(reason.ToString()))],
        };
    }

    // A panel's reasons may fill the limit by themselves, and their paragraph comes on top.
    private static string Shortened(string text) =>
        text.Length <= PartnerMessage.LongestText ? text : $"{text[..(PartnerMessage.LongestText - 1)]}…";
}
