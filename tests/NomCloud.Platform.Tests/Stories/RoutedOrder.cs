using NomCloud.Platform.Tests.Audits;
using NomCloud.Platform.Tests.Days;

namespace NomCloud.Platform.Tests.Stories;

/// <summary>
/// A Customer's order is routed to the partner and filled there. The firm files, the partner adjusts the trade, and the
/// next morning says that it is final, §6(j).
/// </summary>
internal sealed record RoutedOrder(Deal Deal) : IStory
{
    public async IAsyncEnumerable<Hour> Play(Users users)
    {
        var (partner, series, offer) = (users.Partner!, Deal.Series, Price.FromDollars(Deal.Bid + 2));
        yield return Hour.Midday;

        // The order keeps its id, so that a second try cannot route it twice.
        await users.Client.SendCommandsAsync(() =>
        [
            .. Users.Listing(series.Root, series),
            new { type = "awayQuote", series, exchange = PartnerExchange.Name, ask = offer, askSize = Deal.Quantity },
            new
            {
                type = "order",
                id = series.Root,
                series,
                participant = Deal.Aggrieved,
                capacity = Capacity.Customer,
                side = Side.Buy,
                Deal.Quantity,
                price = offer,
                routable = true,
            },
        ]);
        var route = await partner.HearsAsync<RouteOrder>(order => order.Series == series);
        var (awayId, id) = ($"T-{series.Root}", new TradeId(series.Root, EasternTime.DateOf(route.ExpiresAt), 1));
        await partner.SayAsync(new RouteAnswer(route.RouteId, [new(awayId, offer, Deal.Quantity)]));
        await Eventually.ReadAsync(() => users.Client.FindAsync($"/trades/{id}"), found => found is not null);

        var filing = await users.OpenCaseAsync(Deal.Aggrieved, "/filings", new { tradeIds = new[] { id } });
        var filed = await partner.HearsAsync<LinkageFiled>(each => each.TradeIds.Contains(awayId));
        await users.UntilAsync(filing, view => view.WaitingFor == WaitingFor.ExecutingExchange);
        await partner.SayAsync(new LinkageRuled([new(awayId, 1, Deal.FairPrice) { RequestId = filed.RequestId }]));
        yield return Hour.NextMorning;

        await partner.SayAsync(
            new LinkageStatus(filing.ReceivedAt.AddHours(1), [new(awayId, 1, Deal.FairPrice, AwayState.Final)]));
        users.Receipts.Rulings.Enqueue(new Owed(
            id, filing.Id, (_, _) => new Verdict(RulingOutcome.Adjusted, AdjustedPrice: Deal.FairPrice)));
    }
}
