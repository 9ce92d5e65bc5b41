using Microsoft.DurableTask.Client;
using NomCloud.Functions.Cases;
using NomCloud.Functions.Filings;
using NomCloud.Functions.Http;
using NomCloud.Functions.Partners;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.Linkage;

/// <param name="Grounds">The executing exchange reads these.</param>
internal sealed record LinkageAppealRequest(IReadOnlyList<TradeId> TradeIds, string Grounds);

/// <summary>Give the price that now holds there, which may be the original, or nullify: true.</summary>
/// <param name="Note">Who said so, and how. The participant reads it.</param>
internal sealed record AwayRulingRequest(TradeId TradeId, string Note, Price? Price = null, bool Nullify = false);

internal sealed class LinkageRoutes(
    Gate gate,
    Clerk clerk,
    TradeStore trades,
    AwayTrades away,
    Completion completion,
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
        gate.AdmitAsync(request, async call =>
        {
            var wanted = await call.BodyAsync<LinkageAppealRequest>();
            var draft = Clerk.Draft(CaseKind.Linkage, call, wanted) with
            {
                Note = RequestBody.Required(wanted.Grounds, "grounds"),
            };
            return call.Accepted(
                await clerk.FindEarlierAsync(draft, call.Aborted)
                    ?? await clerk.OpenAsync(draft, await AppealableAsync(call, wanted.TradeIds), durable),
                settings);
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
        gate.AdmitAsync(request, async call =>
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
            await completion.CompleteAsync([known], durable, CancellationToken.None);
            return call.Accepted($"/trades/{wanted.TradeId}", known.Latest);
        });

    private async Task<List<TradeId>> AppealableAsync(Call call, IReadOnlyList<TradeId> ids)
    {
        var rows = ids.Count > ClaimRequest.MostTrades
            ? throw ClaimRequest.TooMany()
            : await trades.LoadAsync(ids, call.Aborted);
        var own = rows.Select(row => row.Value)
            .Where(record => record.Trade.Linkage is not null && call.Caller.MaySee(record.Trade))
            .ToList();
        var ruled = own.FindAll(
            record => record.Rulings.Any(ruling => ruling.AwayNumber is not null) && !record.Pending.Any()
                && record.Rulings.Count < MostRulings);
        return ruled.Count > 0 ? ruled.ConvertAll(record => record.Trade.TradeId)
            : own.Count > 0 ? throw Refuse.Conflict(
                "§6(j): The executing exchange has no ruling to appeal, or has yet to answer an earlier request.")
            : throw Refuse.NotFound("linkage trade of yours in what you name");
    }
}
