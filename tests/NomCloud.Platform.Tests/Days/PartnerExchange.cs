using System.Collections.Concurrent;
using Azure.Storage.Queues;
using Azure.Storage.Sas;
using NomCloud.Functions.Partners;
using NomCloud.Platform.Tests.Deployments;

namespace NomCloud.Platform.Tests.Days;

/// <summary>Another exchange, played through its two queues. It sends every message twice.</summary>
internal sealed class PartnerExchange(QueueClient own, QueueClient theirs)
{
    public const string Name = "BX";

    private static readonly QueueClientOptions Encoded = new() { MessageEncoding = QueueMessageEncoding.Base64 };

    private readonly ConcurrentQueue<PartnerMessage> heard = [];

    public static async Task<PartnerExchange> JoinAsync(IDeployment deployment)
    {
        var own = new QueueClient(await TestStorage.NewAccountAsync(), "partner-nom", Encoded);
        await own.CreateAsync();
        var queue = own.GenerateSasUri(QueueSasPermissions.Add, DateTimeOffset.UtcNow.AddDays(7)).AbsoluteUri;
        await Eventually.TrueAsync(async () =>
            (await deployment.Api!.SendAsync(HttpMethod.Put, $"/partners/{Name}", new { queue })).IsSuccessStatusCode);
        return new(own, new QueueClient(deployment.Storage, Partner.InboundQueueOf(Name), Encoded));
    }

    public async Task SayAsync(PartnerMessage message)
    {
        var bytes = PartnerJson.Write(message with { From = Name, Speaks = ProtocolFeatures.All }).Single();
        await Task.WhenAll(
            Enumerable.Repeat(BinaryData.FromBytes(bytes), 2).Select(body => theirs.SendMessageAsync(body)));
    }

    public async Task<T> HearsAsync<T>(Func<T, bool> wanted) => (await Eventually.ReadAsync(async () =>
    {
        foreach (var message in (await own.ReceiveMessagesAsync(32, TimeSpan.FromDays(1))).Value)
        {
            heard.Enqueue(PartnerJson.Read($"{message.Body}"));
        }

        return heard.OfType<T>().Where(wanted).ToList();
    }, found => found.Count > 0))[0];
}
