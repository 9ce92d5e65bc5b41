using NomCloud.Functions.Http;

namespace NomCloud.Functions.Notices;

internal sealed class NoticeRoutes(Gate gate, Inbox inbox)
{
    [Function(nameof(ListNotices))]
    [Api(
        Callers.AnyKey,
        "Read your inbox, oldest first. Staff read the Officials' inbox.",
        Answer = typeof(LogPage<Notice>),
        Query = ["after", "limit"])]
    public Task<IResult> ListNotices(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "notices")] HttpRequest request) =>
        gate.AdmitAsync(request, async call => Answers.Ok(await inbox.PageAsync(call)));
}
