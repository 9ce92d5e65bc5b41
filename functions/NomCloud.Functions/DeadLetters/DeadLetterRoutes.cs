using Microsoft.DurableTask.Client;
using NomCloud.Functions.Http;
using NomCloud.Functions.Trades;

namespace NomCloud.Functions.DeadLetters;

/// <summary>Messages that an engine published and post-trade has not stored, though it has stored later ones.</summary>
internal sealed record Gap(string Engine, string Underlying, long From, long Through);

internal sealed class DeadLetterRoutes(
    Gate gate, DeadLetterStore store, IEnumerable<IDeadLetterSource> sources, MessageCursors cursors)
{
    [Function(nameof(ListDeadLetters))]
    [Api(
        Callers.Staff,
        "List the messages that could not be used, with their causes.",
        Answer = typeof(Page<DeadLetter>),
        Query = ["after", "limit"])]
    public Task<IResult> ListDeadLetters(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "dead-letters")] HttpRequest request) =>
        gate.AdmitAsync(
            request,
            async call => Answers.Ok(await call.PageAsync(store.ListAsync(call.Aborted), letter => letter.Id)));

    [Function(nameof(RetryDeadLetter))]
    [Api(Callers.Staff, "Take a dead letter in again. It leaves the list if that works.", Answer = typeof(DeadLetter))]
    public Task<IResult> RetryDeadLetter(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "dead-letters/{id}/retry")] HttpRequest request,
        string id,
        [DurableClient] DurableTaskClient durable) =>
        gate.AdmitAsync(request, async call =>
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
            return Answers.Ok(letter);
        });

    [Function(nameof(DiscardDeadLetter))]
    [Api(Callers.Operator, "Discard a dead letter for good.", Answer = typeof(DeadLetter))]
    public Task<IResult> DiscardDeadLetter(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = "dead-letters/{id}")] HttpRequest request,
        string id) =>
        gate.AdmitAsync(request, async call =>
        {
            var letter = await GetAsync(id, call);
            await store.RemoveAsync(id, call.Aborted);
            return Answers.Ok(letter);
        });

    [Function(nameof(ListGaps))]
    [Api(
        Callers.Staff,
        "List the gaps in the engines' messages. An engine can publish them again.",
        Answer = typeof(Page<Gap>),
        Query = ["after", "limit"])]
    public Task<IResult> ListGaps(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "gaps")] HttpRequest request) =>
        gate.AdmitAsync(request, async call => Answers.Ok(call.Page(await cursors.ListAsync(call.Aborted)
            .SelectMany(
                cursor => cursor.Gaps.Select(gap => new Gap(cursor.Engine, cursor.Underlying, gap.From, gap.Through)))
            .ToListAsync(call.Aborted))));

    private async Task<DeadLetter> GetAsync(string id, Call call) =>
        await store.FindAsync(id, call.Aborted) ?? throw Refuse.NotFound($"dead letter '{id}'");
}
