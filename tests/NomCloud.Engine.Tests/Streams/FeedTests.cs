using System.Buffers;
using System.Net;
using System.Net.Sockets;
using System.Net.WebSockets;
using System.Text;
using NomCloud.Contracts;
using NomCloud.Engine.Streams;
using NomCloud.Engine.Tests.Rig;
using NomCloud.Testing;
using static NomCloud.Engine.Tests.Rig.Lines;

namespace NomCloud.Engine.Tests.Streams;

public sealed class FeedTests
{
    [Fact]
    public async Task A_reader_gets_a_snapshot_and_then_numbered_lines_that_name_nobody()
    {
        await using var engine = await EngineUnderTest.OpenAsync();
        await engine.SendAsync(Sell("SELLER", "secret"));
        using var feed = await engine.ConnectAsync("feed");
        var snapshot = (await feed.UntilAsync("snapshotEnd"))[0].GetProperty("series")[0];

        await engine.SendAsync(Buy("BUYER", "secret"));
        var lines = await feed.UntilAsync("bbo");

        Assert.Equal(("open", "1.05", "1"), (snapshot.Text("state"), snapshot.Text("ask"), snapshot.Text("askSize")));
        Assert.Equal(["trade", "bbo"], lines.Select(line => line.Text("type")));
        var after = feed.Joined.GetProperty("after").GetInt64();
        Assert.Equal([after + 1, after + 2], lines.Select(line => line.GetProperty("seq").GetInt64()));
        Assert.DoesNotMatch("SELLER|BUYER|secret", string.Concat(lines));
    }

    [Fact]
    public async Task Imbalance_messages_come_as_the_clock_moves_before_the_open()
    {
        await using var engine =
            new EngineUnderTest { Clock = new(EasternTime.Parse("2026-03-02T09:00:00").ToUniversalTime()) };
        await engine.StartAsync();
        await engine.SendAsync([.. Open()[..^1], .. Trades(1), Buy("F2", "more")]);
        using var feed = await engine.ConnectAsync("feed");

        engine.Clock.Advance(TimeSpan.FromMinutes(29));
        await engine.Host.ClockMovedAsync();

        var imbalance = (await feed.UntilAsync("imbalance"))[^1];
        Assert.Equal(
            ("1", "1", "buy"), (imbalance.Text("paired"), imbalance.Text("imbalance"), imbalance.Text("side")));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_reader_resumes_where_it_left_off_even_over_a_restart(bool crash)
    {
        await using var engine = await EngineUnderTest.OpenAsync();
        using var first = await engine.ConnectAsync("feed");
        await first.UntilAsync("snapshotEnd");
        await engine.SendAsync(Trades(2));
        var seen = (await first.UntilAsync("trade"))[^1].Text("seq");
        var missed = await first.UntilAsync("trade");
        var closed = first.ClosedAsync();

        await engine.RestartAsync(crash);
        using var second = await engine.ConnectAsync($"feed?after={seen}");
        using var lost = await engine.ConnectAsync("feed?after=999999");

        Assert.Equal("The engine is stopping.", await closed);
        Assert.Equal(missed.Select(line => line.GetRawText()),
            (await second.UntilAsync("trade")).Select(line => line.GetRawText()));
        Assert.Equal(("True", "False"), (second.Joined.Text("resumed"), lost.Joined.Text("resumed")));
        Assert.Single((await lost.UntilAsync("snapshotEnd")).OfType("snapshot"));
    }

    [Fact]
    public async Task A_reader_may_take_some_underlyings_only()
    {
        await using var engine = await EngineUnderTest.OpenAsync();
        await engine.SendAsync(Open("ABC"));
        using var feed = await engine.ConnectAsync("feed?underlyings=abc");

        await engine.SendAsync([.. Trades(1), .. Trades(1, underlying: "ABC")]);

        Assert.DoesNotContain("XYZ", string.Concat(await feed.UntilAsync("trade")), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_reader_that_stops_reading_holds_up_no_writer_and_is_dropped()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        using var far = new TcpClient();
        await far.ConnectAsync((IPEndPoint)listener.LocalEndpoint);
        using var near = await listener.AcceptTcpClientAsync();
        var lines = new RecentLines(idleBytes: 0, readBytes: 4 * LineBlock.FullBytes);
        using var connection = new Connection(Over(near, isServer: true), lines, seen: 0, underlyings: null);
        using var reader = Over(far, isServer: false);
        Assert.True(lines.TryJoin(most: 1));
        var line = Encoding.UTF8.GetBytes($"{{\"pad\":\"{new string('x', 1_000)}\"}}\n");

        for (var count = 0; count < 1_000; count++)
        {
            lines.Add(line, "XYZ");
        }

        var running = connection.RunAsync(connection.ReceiveAsync().AsTask(), connection.FollowAsync());
        var close = await reader.ReceiveAsync(new ArraySegment<byte>(new byte[1]), default).WaitAsync(Eventually.Limit);
        await reader.CloseOutputAsync(WebSocketCloseStatus.NormalClosure, null, default);
        await running;

        Assert.StartsWith("Too slow", close.CloseStatusDescription, StringComparison.Ordinal);
        Assert.False(lines.TryJoin(most: 1));
        Assert.Equal(1_000, lines.Copy(999, 1_000, null, new ArrayBufferWriter<byte>()));

        static WebSocket Over(TcpClient socket, bool isServer) =>
            WebSocket.CreateFromStream(socket.GetStream(), new WebSocketCreationOptions { IsServer = isServer });
    }

    [Fact]
    public void A_stream_counts_for_little_more_than_it_keeps_and_for_less_once_its_reader_has_left()
    {
        const int idle = 1 << 20, read = 4 << 20;
        var lines = new RecentLines(idle, read);
        var line = Encoding.UTF8.GetBytes($"{{\"pad\":\"{new string('x', 250)}\"}}\n");
        lines.TryJoin(most: 1);

        Assert.InRange(BytesOnceFilled(), read, 1.25 * read);
        lines.Leave();
        Assert.InRange(BytesOnceFilled(), idle, 1.25 * idle);

        double BytesOnceFilled()
        {
            for (var count = 0; count < 2 * read / line.Length; count++)
            {
                lines.Add(line, "XYZ");
            }

            return lines.Bytes;
        }
    }
}
