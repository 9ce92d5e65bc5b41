using System.Net;
using System.Net.Sockets;
using System.Net.WebSockets;
using System.Text;
using System.Text.Json;
using NomCloud.Local;
using NomCloud.Platform.Tests.Days;
using static System.Net.HttpStatusCode;

namespace NomCloud.Platform.Tests.Limits;

[Collection<UnderAMemoryCap>]
public sealed class EngineLimitTests(CappedPlatform platform)
{
    private static readonly Dictionary<string, (string Line, string Says)> BadLines = new()
    {
        ["nesting"] = (Order(more: $",\"note\":{new string('[', 30_000)}"), "depth of 8"),
        ["a value"] = (Order(more: $",\"account\":\"{new string('x', 513)}\""), "too long"),
        ["an order id"] = (Order(id: new string('x', 65)), "64"),
        ["a quantity"] = (Order(quantity: "1000000"), "999,999"),
        ["an absurd quantity"] = (Order(quantity: "99999999999999999999999"), "quantity"),
        ["a price"] = (Order(price: "200000"), "999.99"),
        ["an absurd price"] = (Order(price: "1e400"), "price"),
        ["a fine price"] = (Order(price: "1.00001"), "price"),
    };

    public static TheoryData<string> BadLineNames => [.. BadLines.Keys];

    private string Commands => $"{platform.Engine}/commands";

    [Theory]
    [MemberData(nameof(BadLineNames))]
    public async Task A_line_past_a_limit_is_refused_and_spoils_no_other(string trial)
    {
        var (line, says) = BadLines[trial];

        Assert.Contains(says, await RefusalBeforeAGoodOrderAsync(new StringContent($"{line}\n{Order(id: "good")}")));
    }

    [Theory]
    [InlineData(101, BadRequest, "up to 100 addresses")]
    [InlineData(2000, RequestEntityTooLarge, "16384")]
    public async Task A_port_with_too_many_addresses_is_refused(int count, HttpStatusCode status, string says)
    {
        var port = new { participant = "FIRM", addresses = Enumerable.Repeat("127.0.0.1", count) };

        using var answer = await platform.Operator.SendAsync(HttpMethod.Put, $"{platform.Engine}/fix/ports/P1", port);

        Assert.Equal(status, answer.StatusCode);
        Assert.Contains(says, await answer.Content.ReadAsStringAsync());
        await platform.AssertAliveAsync();
    }

    [Fact]
    public async Task A_line_nearly_as_long_as_a_body_is_refused_and_spoils_no_other()
    {
        var body = new RepeatedContent('x', 250, $"\n{Order(id: "good")}");

        Assert.Contains("65536 bytes", await RefusalBeforeAGoodOrderAsync(body));
    }

    [Theory]
    [InlineData("commands", 257)]
    [InlineData("publish-again", 1)]
    public async Task A_body_past_the_limit_is_refused(string route, int mebibytes)
    {
        var answer = await platform.TryAsync(
            platform.Operator, $"{platform.Engine}/{route}", new RepeatedContent(' ', mebibytes));

        Assert.Equal(RequestEntityTooLarge, answer.Status);
    }

    [Fact]
    public async Task A_key_past_its_rate_is_told_so()
    {
        var firm = await platform.NewFirmAsync();

        var refusal = await CappedPlatform.HurryAsync(() => firm.SendAsync(HttpMethod.Post, Commands, Order()));

        Assert.Contains("This key sent more requests in a second", refusal);
        await platform.AssertAliveAsync();
    }

    [Fact]
    public async Task A_stream_message_past_the_limit_ends_the_stream_with_the_reason()
    {
        var firm = await platform.NewFirmAsync();
        using var stream = await FeedClient.ConnectAsync(new Uri(platform.Engine), "streams/orders", firm.Key);

        await stream.SendAsync([new string(' ', (1 << 20) + 1)]);

        var ended = await Assert.ThrowsAsync<EndOfStreamException>(() => stream.ReadUntilAsync("ack"));
        Assert.Contains("1048576 bytes", ended.Message);
        await platform.AssertAliveAsync();
    }

    [Fact]
    public async Task A_stream_past_a_firms_share_is_refused()
    {
        var firm = await platform.NewFirmAsync();
        Task<FeedClient> JoinAsync() => FeedClient.ConnectAsync(new Uri(platform.Engine), "streams/orders", firm.Key);
        var streams = await Task.WhenAll(Enumerable.Range(0, 32).Select(_ => JoinAsync()));

        await Assert.ThrowsAsync<WebSocketException>(JoinAsync);

        Array.ForEach(streams, stream => stream.Dispose());
        await platform.AssertAliveAsync();
    }

    [Fact]
    public async Task A_FIX_message_that_claims_two_gigabytes_ends_its_connection()
    {
        using var client = new TcpClient();
        await client.ConnectAsync(IPEndPoint.Parse(platform.Operator.Connection.Fix!));
        var (sent, block) = (0L, Encoding.ASCII.GetBytes(new string('x', 1 << 16)));
        await client.GetStream().WriteAsync("8=FIX.4.4\u00019=2000000000\u000135=A\u000158="u8.ToArray());

        await Assert.ThrowsAsync<IOException>(async () =>
        {
            for (; sent < CappedPlatform.HeapBytes; sent += block.Length)
            {
                await client.GetStream().WriteAsync(block);
            }
        });

        await platform.AssertAliveAsync();
    }

    private static string Order(string id = "A", string quantity = "1", string price = "1", string more = "") =>
        $$"""{"type":"order","id":"{{id}}","series":"{{CappedPlatform.Series}}","capacity":"customer","side":"buy","""
        + $$"""  "quantity":{{quantity}},"price":{{price}}{{more}}}""";

    private async Task<string> RefusalBeforeAGoodOrderAsync(HttpContent body)
    {
        var answer = await platform.TryAsync(await platform.NewFirmAsync(), Commands, body);
        var events = answer.Text.Trim().Split('\n').Select(line => JsonElement.Parse(line)).ToList();
        Assert.Equal(["rejected", "accepted"], events.Take(2).Select(each => each.Text("type")));
        Assert.Equal("good", events[1].Text("id"));
        return events[0].Text("message");
    }
}
