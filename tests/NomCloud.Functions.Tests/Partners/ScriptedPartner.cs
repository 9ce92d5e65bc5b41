using System.Text.Json;
using Azure.Storage.Queues;
using Azure.Storage.Sas;
using Json.Schema;
using NomCloud.Contracts;
using NomCloud.Functions.Partners;
using NomCloud.Functions.Routes;
using NomCloud.Testing;

namespace NomCloud.Functions.Tests.Partners;

/// <summary>
/// Another exchange, played by a test through nothing but the two queues. Whatever the platform sends it is held to
/// the published schema, and to that of the first release until it has announced that it speaks more.
/// </summary>
internal sealed class ScriptedPartner : IAsyncDisposable
{
    private static readonly QueueClientOptions Encoded = new() { MessageEncoding = QueueMessageEncoding.Base64 };
    private static readonly JsonSchema Schema = JsonSchema.FromText(
        new StreamReader(typeof(PartnerRoutes).Assembly.GetManifestResourceStream(PartnerRoutes.SchemaResource)!)
            .ReadToEnd());

    private static readonly JsonSchema FirstSchema = JsonSchema.FromFile(Fixtures.PathOf("partner-schema-v1.json"));

    private readonly List<PartnerMessage> received = [];
    private readonly TestExchange exchange;
    private readonly QueueClient own;
    private bool hasAnnounced;

    private ScriptedPartner(TestExchange exchange, string name, QueueClient own, Uri theirs) =>
        (this.exchange, Name, this.own, Theirs) = (exchange, name, own, theirs);

    public string Name { get; }

    /// <summary>Its queue at the platform, with the signature that it was given.</summary>
    public Uri Theirs { get; }

    /// <param name="reachable">
    /// False leaves the platform without its address, until <see cref="GiveAddressAsync"/>.
    /// </param>
    public static async Task<ScriptedPartner> JoinAsync(TestExchange exchange, string name, bool reachable = true)
    {
        var own = new QueueClient(await TestStorage.NewAccountAsync(), "partner-nom", Encoded);
        await own.CreateAsync();
        (await exchange.Operator.SendAsync(HttpMethod.Put, $"/partners/{name}", "{}")).EnsureSuccessStatusCode();
        var access = await exchange.Operator.PostAsync<PartnerAccess>($"/partners/{name}/access");
        var partner = new ScriptedPartner(exchange, name, own, new Uri(access.Queue));
        await (reachable ? partner.GiveAddressAsync() : Task.CompletedTask);
        return partner;
    }

    public static bool FitsSchema(string json) =>
        Schema.Evaluate(JsonElement.Parse(json), new EvaluationOptions { RequireFormatValidation = true }).IsValid;

    public async Task GiveAddressAsync()
    {
        var queue = own.GenerateSasUri(QueueSasPermissions.Add, DateTimeOffset.UtcNow.AddDays(1)).AbsoluteUri;
        (await exchange.Operator.SendAsync(HttpMethod.Put, $"/partners/{Name}", new { queue }))
            .EnsureSuccessStatusCode();
    }

    /// <summary>Announces that it speaks all that the platform does, and waits for the answer.</summary>
    public async Task GreetAsync()
    {
        await SayAsync(new Hello { Speaks = ProtocolFeatures.All });
        await HearsAsync<Hello>(hello => hello.Answer);
    }

    /// <summary>Sends messages one by one, each taken in before the next is sent.</summary>
    public async Task SayAsync(params PartnerMessage[] messages)
    {
        foreach (var message in messages)
        {
            hasAnnounced |= message.Speaks is not null;
            await SendAsync(PartnerJson.Write(message with { From = Name }).Select(Convert.ToBase64String));
        }
    }

    /// <summary>Puts text in its queue as it is, and waits until the platform has taken it all.</summary>
    public async Task SendAsync(IEnumerable<string> texts)
    {
        foreach (var text in texts)
        {
            hasAnnounced |= text.Contains("\"speaks\"");
            await new QueueClient(Theirs).SendMessageAsync(text);
        }

        var queue = new QueueClient(exchange.Operator.Connection.Storage, Partner.InboundQueueOf(Name));
        await Eventually.TrueAsync(async () => (await queue.GetPropertiesAsync()).Value.ApproximateMessagesCount == 0);
    }

    public async Task<T> HearsAsync<T>(Func<T, bool>? wanted = null) => (await HearsAsync(1, wanted))[0];

    public Task<List<T>> HearsAsync<T>(int count, Func<T, bool>? wanted = null) => Eventually.ReadAsync(async () =>
    {
        foreach (var message in (await own.ReceiveMessagesAsync(32, TimeSpan.FromHours(1))).Value)
        {
            Assert.True(FitsSchema(message.Body.ToString()), message.Body.ToString());
            Assert.True(
                hasAnnounced || FirstSchema.Evaluate(JsonElement.Parse($"{message.Body}")).IsValid,
                message.Body.ToString());
            received.Add(PartnerJson.Read(message.Body.ToString()));
        }

        return received.OfType<T>().Where(wanted ?? (_ => true)).ToList();
    }, found => found.Count >= count);

    /// <summary>The causes of its messages that the platform could not use.</summary>
    public async Task<List<DeadLetter>> DeadLettersAsync() =>
        [.. (await exchange.Operator.GetAsync<Page<DeadLetter>>("/dead-letters")).Items.Where(
            letter => letter.Source == Partner.InboundQueueOf(Name))];

    public async ValueTask DisposeAsync() =>
        (await exchange.Operator.SendAsync(HttpMethod.Delete, $"/partners/{Name}")).Dispose();
}
