using Azure.Storage.Sas;
using NomCloud.Functions.Http;
using NomCloud.Functions.Partners;
using NomCloud.Functions.Settings;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Routes;

internal sealed class PartnerRoutes(
    ApiAuthorizer authorizer,
    PartnerDirectory partners,
    PartnerContacts contacts,
    PartnerSender sender,
    StorageAccount account,
    PostTradeSettings settings)
{
    public const string SchemaResource = "partner-message.v1.json";

    private static readonly TimeSpan AccessLasts = TimeSpan.FromDays(366);

    [Function(nameof(GetPartnerSchema))]
    [Api(
        Callers.Public, "Get the JSON Schema of the messages between exchanges.", Produces = "application/schema+json")]
    public static Task<IResult> GetPartnerSchema(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "schemas/partner-message")] HttpRequest request) =>
        Task.FromResult(Results.Stream(
            typeof(PartnerRoutes).Assembly.GetManifestResourceStream(SchemaResource)!, "application/schema+json"));

    [Function(nameof(ListPartners))]
    [Api(Callers.Staff, "List the partner exchanges.", Answer = typeof(Page<PartnerView>), Query = ["after", "limit"])]
    public Task<IResult> ListPartners(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "partners")] HttpRequest request) =>
        authorizer.AuthorizeAsync(request, async call =>
            ApiResults.Ok(call.Page(await Concurrently.SelectAsync(
                await partners.ListAsync(call.Aborted), partner => ViewAsync(partner, call.Aborted), call.Aborted))));

    [Function(nameof(AddPartner))]
    [Api(
        Callers.Operator,
        "Add a partner exchange, or change where we write to it.",
        Body = typeof(PartnerRequest),
        Answer = typeof(PartnerView))]
    public Task<IResult> AddPartner(
        [HttpTrigger(AuthorizationLevel.Anonymous, "put", Route = "partners/{name}")] HttpRequest request,
        string name) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var partner = new Partner(name, (await call.BodyAsync<PartnerRequest>()).Queue);
            if (partner.Fault(settings.Exchange) is { } fault)
            {
                throw Refuse.Invalid(fault);
            }

            var all = await partners.ListAsync(call.Aborted);
            var known = all.FirstOrDefault(each => each.InboundQueue == partner.InboundQueue);
            if (known is null ? all.Count >= EventMessage.MostExchanges - 1 : Changeable(known).Name != name)
            {
                throw Refuse.Conflict(
                    known is null ? $"There may be {all.Count} partners." : $"The name is spelled {known.Name}.");
            }

            await account.PlainQueues.GetQueueClient(partner.InboundQueue)
                .CreateIfNotExistsAsync(cancellationToken: call.Aborted);
            await partners.AddAsync(partner, CancellationToken.None);
            return ApiResults.Ok(await ViewAsync(partner, call.Aborted));
        });

    [Function(nameof(RemovePartner))]
    [Api(Callers.Operator, "Remove a partner exchange. Its queue is no longer read.", Answer = typeof(PartnerView))]
    public Task<IResult> RemovePartner(
        [HttpTrigger(AuthorizationLevel.Anonymous, "delete", Route = "partners/{name}")] HttpRequest request,
        string name) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var partner = Changeable(await GetAsync(name, call));
            await partners.RemoveAsync(partner, CancellationToken.None);
            await contacts.ForgetAsync(partner.Name, CancellationToken.None);
            return ApiResults.Ok(await ViewAsync(partner, call.Aborted));
        });

    [Function(nameof(GrantPartnerAccess))]
    [Api(
        Callers.Operator, "Get the URL with which a partner writes to its queue here.", Answer = typeof(PartnerAccess))]
    public Task<IResult> GrantPartnerAccess(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "partners/{name}/access")] HttpRequest request,
        string name) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var queue = account.PlainQueues.GetQueueClient((await GetAsync(name, call)).InboundQueue);
            var expiry = DateTimeOffset.UtcNow + AccessLasts;
            await (queue.CanGenerateSasUri ? contacts.GrantedAsync(name, expiry, call.Aborted) : Task.CompletedTask);

            // Without an account key there is nothing to sign with, and the partner's identity is given a role instead.
            return ApiResults.Ok(queue.CanGenerateSasUri
                ? new PartnerAccess(queue.GenerateSasUri(QueueSasPermissions.Add, expiry).AbsoluteUri, expiry)
                : new PartnerAccess(queue.Uri.AbsoluteUri, null));
        });

    [Function(nameof(GreetPartner))]
    [Api(
        Callers.Operator,
        "Tell a partner what we speak, and ask what it does. One that knows only the first messages cannot use this.",
        Answer = typeof(PartnerView),
        Status = 202)]
    public Task<IResult> GreetPartner(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "partners/{name}/hello")] HttpRequest request,
        string name) =>
        authorizer.AuthorizeAsync(request, async call =>
        {
            var partner = await GetAsync(name, call);
            await sender.SendAsync(partner.Name, new Hello(), call.Aborted);
            return call.Accepted("/partners", await ViewAsync(partner, call.Aborted));
        });

    private static Partner Changeable(Partner partner) => partner.FromSettings
        ? throw Refuse.Conflict($"{partner.Name} is in the settings, and can be changed only there.")
        : partner;

    private async Task<PartnerView> ViewAsync(Partner partner, CancellationToken ct)
    {
        var contact = await contacts.OfAsync(partner.Name, ct);
        return new(partner.Name, partner.InboundQueue, partner.Queue?.Split('?')[0], partner.FromSettings)
        {
            Speaks = contact.Speaks,
            LastHeardAt = contact.LastHeardAt,
            AccessExpiresAt = contact.AccessExpiresAt,
            Unsent = await sender.CountUnsentAsync(partner, ct),
            Unread = await account.PlainQueues.GetQueueClient(partner.InboundQueue).CountAsync(ct),
        };
    }

    private async Task<Partner> GetAsync(string name, ApiRequest call) =>
        await partners.FindAsync(name, call.Aborted) ?? throw Refuse.NotFound($"partner '{name}'");
}
