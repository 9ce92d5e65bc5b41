using System.Security.Cryptography;
using NomCloud.Functions.Http;
using NomCloud.Functions.Records.Notices;

namespace NomCloud.Functions.Routes;

/// <summary>Only an operator names addresses, because the platform calls them from inside its own network.</summary>
internal sealed class WebhookRoutes(ApiAuthorizer authorizer, WebhookStore webhooks, Inbox inbox)
{
    [Function(nameof(RegisterWebhook))]
    [Api(
        Callers.Operator,
        "Send an inbox's notices to an address, in place of any earlier one.",
        Body = typeof(WebhookRequest),
        Answer = typeof(WebhookView))]
    public Task<IResult> RegisterWebhook(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "webhooks")] HttpRequest request) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var wanted = await call.BodyAsync<WebhookRequest>();
            if (!Uri.TryCreate(RequestBody.Required(wanted.Url, "url"), UriKind.Absolute, out var url)
                || url is not ({ Scheme: "https", UserInfo: "" } or { Scheme: "http", UserInfo: "", IsLoopback: true }))
            {
                throw Refuse.Invalid(
                    "url must be an https address without a user name. Plain http is for loopback only.");
            }

            var log = LogOf(wanted.Party);
            var from = (await webhooks.FindAsync(log, call.Aborted))?.DeliveredThrough
                ?? await inbox.LastSequenceAsync(log, call.Aborted);
            var secret = WebhookDelivery.SecretPrefix + Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));
            var webhook = new Webhook(wanted.Party, url, secret, from);
            await webhooks.RegisterAsync(webhook, call.Aborted);
            await webhooks.RequestDeliveryAsync(log, call.Aborted);
            return ApiResults.Ok(ViewOf(webhook) with { Secret = secret });
        });

    [Function(nameof(ListWebhooks))]
    [Api(
        Callers.Operator,
        "List the addresses, and how delivery to each is going.",
        Answer = typeof(Page<WebhookView>),
        Query = ["after", "limit"])]
    public Task<IResult> ListWebhooks(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "webhooks")] HttpRequest request) =>
        authorizer.AuthorizeAsync(request, async call =>
            ApiResults.Ok(
                call.Page(await webhooks.ListAsync(call.Aborted).Select(ViewOf).ToListAsync(call.Aborted))));

    [Function(nameof(RemoveWebhook))]
    [Api(Callers.Operator, "Stop sending an inbox's notices.", Answer = typeof(WebhookView), Query = ["party"])]
    public Task<IResult> RemoveWebhook(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = "webhooks")] HttpRequest request) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var webhook = await webhooks.FindAsync(LogOf(call.Text("party")), call.Aborted)
                ?? throw Refuse.NotFound("such webhook");
            await webhooks.RemoveAsync(webhook.Book, call.Aborted);
            return ApiResults.Ok(ViewOf(webhook));
        });

    private static WebhookView ViewOf(Webhook hook) =>
        new(hook.Party, hook.Url, null, hook.DeliveredThrough, hook.Failures, hook.LastFailure);

    private static string LogOf(string? party) =>
        party is null ? Inbox.OfficialsLog : Inbox.LogOf(RequestBody.Name(party, "party"));
}
