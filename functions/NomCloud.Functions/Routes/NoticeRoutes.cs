using NomCloud.Functions.Http;
using NomCloud.Functions.Records.Notices;

namespace NomCloud.Functions.Routes;

internal sealed class NoticeRoutes(ApiAuthorizer authorizer, Inbox inbox)
{
    [Function(nameof(ListNotices))]
    [Api(
        Callers.AnyKey,
        "Read your inbox, oldest first. Staff read the Officials' inbox.",
        Answer = typeof(LogPage<Notice>),
        Query = ["after", "limit"])]
    public Task<IResult> ListNotices(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "notices")] HttpRequest request) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var (log, after) = (Inbox.LogOf(call.Caller), call.Number("after") ?? 0);
            var notices = await inbox.ReadAsync(log, after, call.Limit, call.Aborted);
            return ApiResults.Ok(
                new LogPage<Notice>(notices, after + notices.Count, await inbox.LastSequenceAsync(log, call.Aborted)));
        });
}
