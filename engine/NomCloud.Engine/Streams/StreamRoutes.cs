using System.Net.WebSockets;
using Microsoft.AspNetCore.Http;
using NomCloud.Contracts;
using NomCloud.Engine.Access;
using NomCloud.Engine.Commands;
using NomCloud.Engine.Routes;
using NomCloud.Matching;

namespace NomCloud.Engine.Streams;

/// <summary>The three WebSockets: a participant's own, market data in, and the public feed.</summary>
/// <param name="drained">Set when the engine is stopping and has made its last line.</param>
internal sealed class StreamRoutes(
    StreamLines streams, GatewayServices gateway, CancelOnDisconnect cancelOnDisconnect, CancellationToken drained)
{
    private const int MostFeedReaders = 500;
    private const int MostConnectionsEach = 32;
    private const int SecondsBetweenHeartbeats = 5;

    private readonly RecentLines noLines = new(0, 0);

    public void Map(AuthorizedRoutes routes)
    {
        routes.For([Role.Participant, Role.Partner], HttpMethods.Get, "/streams/orders", OrdersAsync);
        routes.For([Role.Operator], HttpMethods.Get, "/streams/market-data", (context, holder) =>
            ServeAsync(
                context, noLines, MostConnectionsEach, null, (connection, _) => TakeCommandsAsync(connection, holder)));
        routes.ForAnonymous("/streams/feed", FeedAsync);
    }

    private static HashSet<string>? Underlyings(HttpContext context)
    {
        var asked = context.Request.Query["underlyings"].ToString().ToUpperInvariant()
            .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return asked.Length == 0 ? null
            : asked.All(symbol => UnderlyingSymbol.IsValid(symbol)) ? [.. asked]
            : throw new ProblemException(
                StatusCodes.Status400BadRequest,
                $"'underlyings' lists symbols of {UnderlyingSymbol.Form}, with commas between.");
    }

    private static async Task ServeAsync(
        HttpContext context, RecentLines lines, int most, IReadOnlySet<string>? underlyings,
        Func<Connection, bool, Task> run)
    {
        var after = context.Number("after");
        if (!context.WebSockets.IsWebSocketRequest)
        {
            throw new ProblemException(StatusCodes.Status400BadRequest, "This route is a WebSocket.");
        }

        if (!lines.TryJoin(most))
        {
            throw new ProblemException(
                StatusCodes.Status429TooManyRequests, $"This stream has its limit of {most} connections.");
        }

        try
        {
            var resumed = after is { } seen && lines.CanResumeAfter(seen);
            var start = resumed ? after!.Value : lines.Last;
            using var connection =
                new Connection(await context.WebSockets.AcceptWebSocketAsync(), lines, start, underlyings);
            await connection.SendAsync(
                output => output.WriteLine(new { Type = "joined", After = start, Resumed = resumed }), start);
            await run(connection, resumed);
        }
        finally
        {
            lines.Leave();
        }
    }

    private static bool IsMisspeltCancel(string parameter) =>
        parameter.Contains("cancel", StringComparison.OrdinalIgnoreCase)
        && !parameter.Equals("cancelOnDisconnect", StringComparison.OrdinalIgnoreCase);

    private Task OrdersAsync(HttpContext context, KeyHolder holder)
    {
        if (context.Request.Query.Keys.Any(IsMisspeltCancel))
        {
            throw new ProblemException(
                StatusCodes.Status400BadRequest, "To cancel on disconnect, the parameter is 'cancelOnDisconnect'.");
        }

        var wanted = (string?)context.Request.Query["cancelOnDisconnect"] switch
        {
            null => false,
            var text when bool.TryParse(text, out var given) => given,
            _ => throw new ProblemException(StatusCodes.Status400BadRequest, "'cancelOnDisconnect' is true or false."),
        };
        var participant = holder.Caller.Name;
        return ServeAsync(context, streams.Of(participant), MostConnectionsEach, null, async (connection, _) =>
        {
            if (!wanted)
            {
                await TakeCommandsAsync(connection, holder);
                return;
            }

            cancelOnDisconnect.Begin(participant);
            try
            {
                await TakeCommandsAsync(connection, holder);
            }
            finally
            {
                await cancelOnDisconnect.EndAsync(participant);
            }
        });
    }

    private Task TakeCommandsAsync(Connection connection, KeyHolder holder)
    {
        var commands = new CommandStream(connection, gateway, holder, Protocol.Otto);
        return connection.RunAsync(
            commands.ReceiveAsync(), commands.AcknowledgeAsync(), connection.FollowAsync(),
            WatchAsync(connection, holder.Key));
    }

    private Task FeedAsync(HttpContext context)
    {
        var underlyings = Underlyings(context);
        return ServeAsync(context, streams.Feed, MostFeedReaders, underlyings, (connection, resumed) =>
        {
            return connection.RunAsync(IgnoreAsync(), PublishAsync());

            async Task IgnoreAsync()
            {
                while (await connection.ReceiveAsync() is not null)
                {
                }
            }

            async Task PublishAsync()
            {
                if (!resumed)
                {
                    await FeedSnapshot.SendAsync(connection, streams.Feed, gateway.Sequencer, underlyings);
                }

                await await Task.WhenAny(connection.FollowAsync(), WatchAsync(connection, key: null));
            }
        });
    }

    /// <summary>Sends heartbeats, and ends the stream when the engine stops or the key is revoked.</summary>
    private async Task WatchAsync(Connection connection, string? key)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(drained, connection.Ended);
        for (var seconds = 1L; !either.IsCancellationRequested; seconds++)
        {
            await Task.Delay(TimeSpan.FromSeconds(1), either.Token)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (key is not null && !gateway.Keys.StillValid(key))
            {
                throw new StreamEndedException(WebSocketCloseStatus.PolicyViolation, "The key has been revoked.");
            }

            if (seconds % SecondsBetweenHeartbeats == 0)
            {
                await connection.SendAsync(
                    output => output.WriteLine(new { Type = "heartbeat", After = connection.Seen }));
            }
        }

        await connection.SendAsync();
        throw new StreamEndedException(WebSocketCloseStatus.EndpointUnavailable, "The engine is stopping.");
    }
}
