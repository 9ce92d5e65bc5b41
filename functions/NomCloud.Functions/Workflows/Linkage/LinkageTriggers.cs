using Microsoft.DurableTask.Client;
using NomCloud.Functions.Http;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Partners;
using NomCloud.Functions.Records.Access;
using NomCloud.Functions.Records.Cases;
using NomCloud.Functions.Records.Linkage;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Settings;

namespace NomCloud.Functions.Workflows.Linkage;

internal sealed class LinkageTriggers(
    ApiAuthorizer authorizer,
    CaseRequests requests,
    CaseLauncher launcher,
    TradeStore trades,
    AwayTradeStore away,
    AwayAnswers answers,
    PartnerDirectory partners,
    PostTradeSettings settings)
{
    // Far more than any honest party makes on one trade, and far less than would fill its row.
    private const int MostRulings = 100;

    [Function(nameof(AppealAway))]
    [Api(
        Callers.Participant,
        "Appeal the executing exchange's rulings on your linkage trades.",
        Body = typeof(LinkageAppealRequest),
        Idempotent = true,
        Answer = typeof(CaseView),
        Status = 202)]
    public Task<IResult> AppealAway(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "linkage/appeals")] HttpRequest request,
        [DurableClient] DurableTaskClient durable) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var wanted = await call.BodyAsync<LinkageAppealRequest>();
            var draft = new LinkageCase { Note = RequestBody.Required(wanted.Grounds, "grounds") };
            var opened = await requests.OpenAsync(call, CaseKind.Linkage, wanted, durable, async named =>
                await launcher.OpenNewAsync(named(draft), await AppealableAsync(call, wanted.TradeIds), durable));
            return call.Accepted(opened, settings);
        });

    [Function(nameof(RecordAwayRuling))]
    [Api(
        Callers.Official,
        "Record and complete the ruling of an executing exchange that is not a partner.",
        Body = typeof(AwayRulingRequest),
        Answer = typeof(AwayRuling),
        Status = 202)]
    public Task<IResult> RecordAwayRuling(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "linkage/rulings")] HttpRequest request,
        [DurableClient] DurableTaskClient durable) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var wanted = await call.BodyAsync<AwayRulingRequest>();
            if (wanted is not ({ Nullify: true, Price: null } or { Nullify: false, Price.TenThousandths: > 0 }))
            {
                throw Refuse.Invalid("Give either a price above zero, or nullify: true.");
            }

            var record = await trades.GetAsync(wanted.TradeId.ToString(), call);
            var fill = record.Trade.Linkage
                ?? throw Refuse.Conflict($"Trade {wanted.TradeId} was made here, and is not a linkage trade.");
            if (await partners.FindAsync(fill.Exchange, call.Aborted) is not null)
            {
                throw Refuse.Conflict($"{fill.Exchange} is a partner, and sends its own rulings.");
            }

            var ruling = new AwayRuling(fill.AwayTradeId, Number: 0, wanted.Price)
            {
                RequestId = record.Pending.FirstOrDefault()?.CaseId,
                Reasons = [RequestBody.Required(wanted.Note, "note")],
            };
            var known = await away.ChangeAsync(fill.Exchange, fill.AwayTradeId, it =>
                it.With(ruling with { Number = (it.Latest?.Number ?? 0) + 1 }) with
                {
                    TradeId = wanted.TradeId,
                    RecordedBy = call.Caller.Name,
                },
                CancellationToken.None);
            await answers.CompleteAsync([known], durable, CancellationToken.None);
            return call.Accepted($"/trades/{wanted.TradeId}", known.Latest);
        });

    private async Task<List<TradeId>> AppealableAsync(ApiRequest call, IReadOnlyList<TradeId> ids)
    {
        var rows = ids.Count > ClaimRequest.MostTrades
            ? throw ClaimRequests.TooMany()
            : await trades.LoadAsync(ids, call.Aborted);
        var own = rows.Select(row => row.Value)
            .Where(record => record.Trade.Linkage is not null && call.Caller.MaySee(record.Trade))
            .ToList();
        var ruled = own.FindAll(record => record.BarToAppealAway() is null && record.Rulings.Count < MostRulings);
        return ruled.Count > 0 ? ruled.ConvertAll(record => record.Trade.TradeId)
            : own.Count > 0 ? throw Refuse.Conflict(
                own[0].BarToAppealAway()?.ToString() ?? $"A trade may have {MostRulings} rulings.")
            : throw Refuse.NotFound("linkage trade of yours in what you name");
    }
}
