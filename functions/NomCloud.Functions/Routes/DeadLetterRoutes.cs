using Microsoft.DurableTask.Client;
using NomCloud.Functions.Http;
using NomCloud.Functions.Records.DeadLetters;
using NomCloud.Functions.Records.Notices;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Routes;

internal sealed class DeadLetterRoutes(
    ApiAuthorizer authorizer,
    DeadLetterStore store,
    IEnumerable<IDeadLetterSource> sources,
    CursorStore cursors,
    Inbox inbox)
{
    [Function(nameof(ListDeadLetters))]
    [Api(
        Callers.Staff,
        "List the messages that could not be used, with their causes.",
        Answer = typeof(Page<DeadLetter>),
        Query = ["after", "limit"])]
    public Task<IResult> ListDeadLetters(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "dead-letters")] HttpRequest request) =>
        authorizer.AuthorizeAsync(
            request,
            async call => ApiResults.Ok(await call.PageAsync(store.ListAsync(call.Aborted), letter => letter.Id)));

    [Function(nameof(RetryDeadLetter))]
    [Api(Callers.Staff, "Take a dead letter in again. It leaves the list if that works.", Answer = typeof(DeadLetter))]
    public Task<IResult> RetryDeadLetter(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "dead-letters/{id}/retry")] HttpRequest request,
        string id,
        [DurableClient] DurableTaskClient durable) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var letter = await GetAsync(id, call);
            try
            {
                var source = sources.FirstOrDefault(each => each.Handles(letter.Source))
                    ?? throw Refuse.Conflict($"Nothing reads {letter.Source} any more.");
                await source.RetryAsync(letter, durable, call.Aborted);
            }
            catch (InvalidDataException error)
            {
                throw Refuse.Conflict($"The message is still unusable. {error.Message}");
            }

            await store.RemoveAsync(id, call.Aborted);
            return ApiResults.Ok(letter);
        });

    [Function(nameof(DiscardDeadLetter))]
    [Api(Callers.Operator, "Discard a dead letter for good.", Answer = typeof(DeadLetter))]
    public Task<IResult> DiscardDeadLetter(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = "dead-letters/{id}")] HttpRequest request,
        string id) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var letter = await GetAsync(id, call);
            await store.RemoveAsync(id, call.Aborted);
            return ApiResults.Ok(letter);
        });

    [Function(nameof(ListGaps))]
    [Api(
        Callers.Staff,
        "List the gaps in the engines' messages. An engine can publish them again.",
        Answer = typeof(Page<Gap>),
        Query = ["after", "limit"])]
    public Task<IResult> ListGaps(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "gaps")] HttpRequest request) =>
        authorizer.AuthorizeAsync(request, async call => ApiResults.Ok(call.Page(await cursors.ListAsync(call.Aborted)
            .SelectMany(
                cursor => cursor.Gaps.Select(gap => new Gap(cursor.Engine, cursor.Underlying, gap.From, gap.Through)))
            .ToListAsync(call.Aborted))));

    [Function(nameof(AcceptGap))]
    [Api(
        Callers.Operator,
        "Accept a gap that cannot be filled, so that nothing waits for its messages. It is put on record.",
        Body = typeof(GapAcceptanceRequest),
        Answer = typeof(AcceptedGap))]
    public Task<IResult> AcceptGap(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "gaps/accepted")] HttpRequest request) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var (engine, underlying, from, through, note) = await call.BodyAsync<GapAcceptanceRequest>();
            var gap = from <= through
                ? new Gap(RequestBody.Name(engine, "engine"), RequestBody.Name(underlying, "underlying"), from, through)
                : throw Refuse.Invalid("from must not be above through.");
            var accepted = await cursors.AcceptAsync(
                new(gap, call.Caller.Name, call.ReceivedAt, RequestBody.Required(note, "note")), call.Aborted)
                ?? throw Refuse.Conflict(
                    $"Messages {from} to {through} are not all in one gap. GET /gaps lists the gaps.");
            var message =
                $"{accepted.By} accepted that messages {from} to {through} of engine {engine} on {underlying} "
                + $"are lost. Trades and halts among them will not be reviewed. {accepted.Note}";
            await inbox.NotifyOfficialsAsync(
                new Notice($"gap-{RowKey.Digest($"{gap}")}", NoticeKind.Fault, accepted.At, null, message),
                call.Aborted);
            return ApiResults.Ok(accepted);
        });

    [Function(nameof(ListAcceptedGaps))]
    [Api(
        Callers.Staff,
        "List the gaps that were accepted, with who accepted each and why.",
        Answer = typeof(Page<AcceptedGap>),
        Query = ["after", "limit"])]
    public Task<IResult> ListAcceptedGaps(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "gaps/accepted")] HttpRequest request) =>
        authorizer.AuthorizeAsync(request, async call => ApiResults.Ok(call.Page(
            await cursors.ListAsync(call.Aborted).SelectMany(cursor => cursor.Accepted).ToListAsync(call.Aborted))));

    private async Task<DeadLetter> GetAsync(string id, ApiRequest call) =>
        await store.FindAsync(id, call.Aborted) ?? throw Refuse.NotFound($"dead letter '{id}'");
}
