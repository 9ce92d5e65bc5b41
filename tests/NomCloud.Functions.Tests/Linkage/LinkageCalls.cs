using NomCloud.Contracts;
using NomCloud.Functions.Tests.Partners;
using NomCloud.Testing;

namespace NomCloud.Functions.Tests.Linkage;

/// <summary>What the tests of a routing exchange do.</summary>
internal static class LinkageCalls
{
    public static readonly Price Offer = Price.FromDollars(3.50m);
    public static readonly Price Adjusted = Price.FromDollars(3.30m);

    /// <summary>Routes a Customer's order to the partner, whose fill says when it was executed.</summary>
    public static async Task<TradeView> FillAsync(this Scenario day, ScriptedPartner partner)
    {
        await RoutingExchangeTests.RouteAsync(day, partner.Name);
        var (order, at) = (await partner.HearsAsync<RouteOrder>(), day.Exchange.Now);
        await partner.SayAsync(new RouteAnswer(order.RouteId, [new("T1", Offer, 10) { ExecutedAt = at }]));
        var id = (await day.StoredAsync(new(day.Underlying, day.Day, 1))).TradeId;
        return await day.UntilAsync(id, trade => trade.ExecutedAt == at && trade.FileBy == at.AddMinutes(30));
    }

    public static Task<TradeView> AnswerAsync(this Scenario day, TradeView trade, AwayAnswer answer) =>
        day.Official.PostAsync<TradeView>(
            "/linkage/answers", new AwayAnswerRequest(trade.TradeId, answer, "By telephone."));

    public static Task ToldAsync(this Scenario day, CaseView about, NoticeKind kind, string text) =>
        Eventually.TrueAsync(async () => (await day.Official.NoticesAsync())
            .Any(notice => (notice.CaseId, notice.Kind) == (about.Id, kind) && notice.Message.Contains(text)));
}
