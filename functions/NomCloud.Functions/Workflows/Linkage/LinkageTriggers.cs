using Microsoft.DurableTask.Client;
using NomCloud.Functions.Http;
using NomCloud.Functions.Orchestration;
using NomCloud.Functions.Records.Access;
using NomCloud.Functions.Records.Calendar;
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
    AwayAgreements agreements,
    Rulebook rulebook,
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
                await launcher.StoreAsync(named(draft), await AppealableAsync(call, wanted.TradeIds)));
            return call.Accepted(opened, settings);
        });

    [Function(nameof(RecordAwayRuling))]
    [Api(
        Callers.Official,
        "Record and complete a ruling of the executing exchange that came by other means, such as by telephone.",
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

            if (wanted is { Final: true, AppealBy: not null })
            {
                throw Refuse.Invalid("A ruling that is final has no appealBy.");
            }

            var (record, fill) = await LinkageTradeAsync(wanted.TradeId, call);
            var ruling = new AwayRuling(fill.AwayTradeId, Number: 0, wanted.Price)
            {
                RequestId = PassedOn(record),
                Appealable = !wanted.Final,
                AppealBy = wanted.Final ? null : wanted.AppealBy ?? call.ReceivedAt + rulebook.Edition.AppealWindow,
                Reasons = [RequestBody.Required(wanted.Note, "note")],
            };
            var known = await ChangeAsync(record, it => it.Recorded?.Count >= MostRulings
                ? throw Refuse.Conflict($"A trade may have {MostRulings} recorded rulings.")
                : it.WithRecorded(ruling, call.Caller.Name), durable);
            await agreements.AnswerAsync(
                (await agreements.UnansweredAsync(fill, CancellationToken.None))
                    .Where(open => open.Agreement.Price == wanted.Price),
                Telephoned(ActKind.Decided, fill, ruling.Reasons[0], call),
                durable);
            return call.Accepted($"/trades/{wanted.TradeId}", known.Latest!.Ruling);
        });

    [Function(nameof(RecordAwayAnswer))]
    [Api(
        Callers.Official,
        "Record the executing exchange's word that a matter is pending or refused, or that its ruling is final.",
        Body = typeof(AwayAnswerRequest),
        Answer = typeof(TradeView),
        Status = 202)]
    public Task<IResult> RecordAwayAnswer(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "linkage/answers")] HttpRequest request,
        [DurableClient] DurableTaskClient durable) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var (id, answer, given) = await call.BodyAsync<AwayAnswerRequest>();
            var (note, (record, fill)) = (RequestBody.Required(given, "note"), await LinkageTradeAsync(id, call));
            var agreed = await agreements.UnansweredAsync(fill, call.Aborted);
            Task NoteAsync(AwayState state) => ChangeAsync(record, it => it.Latest is null && state == AwayState.Final
                ? throw Refuse.Conflict($"{fill.Exchange} has made no ruling on trade {id}. Record that first.")
                : it.With(new AwayStanding(
                    call.ReceivedAt,
                    state,
                    it.LastNumber,
                    it.Latest is { } last ? last.Ruling.Price : record.Trade.Price)
                {
                    Revision = call.ReceivedAt.UtcTicks,
                    Recorded = $"{call.Caller.Name}: {note}",
                }), durable);
            if (answer != AwayAnswer.Refused)
            {
                await NoteAsync(answer == AwayAnswer.Final ? AwayState.Final : AwayState.UnderReview);
                await agreements.AnswerAsync(agreed, act: null, durable);
            }
            else if (PassedOn(record) is { } caseId)
            {
                var refused = new LinkageRefused(caseId, [fill.AwayTradeId], note) { From = fill.Exchange };
                await answers.RefuseAsync(refused, [id], durable, CancellationToken.None);
            }
            else
            {
                // It is of an agreement, or of the other party's request, which is known here only as pending.
                var wasPending = record.StandingAway()?.State is AwayState.UnderReview or AwayState.Appealed;
                await (wasPending ? NoteAsync(AwayState.Open)
                    : agreed is [] ? throw Refuse.Conflict($"Nothing on trade {id} awaits an answer.")
                    : Task.CompletedTask);
                await agreements.AnswerAsync(agreed, Telephoned(ActKind.Declined, fill, note, call), durable);
            }

            record = await trades.GetAsync($"{id}", call);
            return call.Accepted($"/trades/{id}", record.ViewFor(call, await rulebook.CurrentAsync(call.Aborted)));
        });

    private static Act Telephoned(ActKind kind, LinkageFill fill, string note, ApiRequest call) =>
        new(kind, call.ReceivedAt, fill.Exchange, $"{call.Caller.Name}: {note}");

    private static string? PassedOn(TradeRecord record) =>
        record.Pending.FirstOrDefault(open => open.WaitingFor == WaitingFor.ExecutingExchange)?.CaseId;

    private async Task<(TradeRecord Record, LinkageFill Fill)> LinkageTradeAsync(TradeId id, ApiRequest call) =>
        await trades.GetAsync($"{id}", call) is { Trade.Linkage: { } fill } record
            ? (record, fill)
            : throw Refuse.Conflict($"Trade {id} was made here, and is not a linkage trade.");

    private async Task<AwayTrade> ChangeAsync(
        TradeRecord record, Func<AwayTrade, AwayTrade> change, DurableTaskClient durable)
    {
        var (fill, ct) = (record.Trade.Linkage!, CancellationToken.None);
        var known = await away.ChangeAsync(
            fill.Exchange, fill.AwayTradeId, it => change(it) with { TradeId = record.Trade.TradeId }, ct);
        await answers.CompleteAsync([known], durable, ct);
        return known;
    }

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
            : throw Refuse.NotFound("linkage trade of yours in that list");
    }
}
