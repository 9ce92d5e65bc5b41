using System.Net;
using System.Net.Sockets;
using System.Net.WebSockets;
using NomCloud.Local;
using NomCloud.Platform.Tests.Days;

namespace NomCloud.Platform.Tests.Limits;

/// <summary>Limits that must be filled before they can be passed, which takes too long for every run.</summary>
public sealed class CapacityTests : IAsyncLifetime
{
    // A platform for each, since what fills it stays in its heap.
    private readonly CappedPlatform platform = new();

    public ValueTask InitializeAsync() => platform.InitializeAsync();

    public ValueTask DisposeAsync() => platform.DisposeAsync();

    [Fact(Explicit = true)]
    public async Task A_million_open_orders_fit_and_the_next_is_refused_to_that_participant_alone()
    {
        static string Order(int number, string participant) =>
            $$"""{"type":"order","id":"O{{number}}","series":"{{CappedPlatform.Series}}","capacity":"customer","""
            + $$"""  "participant":"{{participant}}","side":"buy","quantity":1,"price":{{1 + (number % 100)}}}""";

        foreach (var orders in Enumerable.Range(1, 1_000_000).Select(number => Order(number, "FULL")).Chunk(50_000))
        {
            Assert.DoesNotContain(await platform.Operator.SendCommandsAsync(orders), each => each.Is("rejected"));
        }

        var events = await platform.Operator.SendCommandsAsync(Order(0, "FULL"), Order(0, "OTHER"));

        Assert.Equal(("tooManyOrders", "accepted"), (events[0].Text("reason"), events[1].Text("type")));
        await platform.AssertAliveAsync();
    }

    [Fact(Explicit = true)]
    public async Task The_feed_takes_five_hundred_readers_and_no_more()
    {
        List<FeedClient> readers = [];
        while (readers.Count < 500)
        {
            readers.Add(await FeedClient.ConnectAsync(new Uri(platform.Engine)));
        }

        await Assert.ThrowsAsync<WebSocketException>(() => FeedClient.ConnectAsync(new Uri(platform.Engine)));

        readers.ForEach(reader => reader.Dispose());
        await platform.AssertAliveAsync();
    }

    [Fact(Explicit = true)]
    public async Task The_FIX_gateway_takes_two_thousand_connections_and_closes_the_next()
    {
        var clients = Enumerable.Range(0, 2001).Select(_ => new TcpClient()).ToList();
        foreach (var client in clients)
        {
            await client.ConnectAsync(IPEndPoint.Parse(platform.Operator.Connection.Fix!));
        }

        Assert.Equal(0, await clients[^1].GetStream().ReadAsync(new byte[1]));
        Assert.False(clients[^2].Client.Poll(0, SelectMode.SelectRead));

        clients.ForEach(client => client.Dispose());
        await platform.AssertAliveAsync();
    }
}
