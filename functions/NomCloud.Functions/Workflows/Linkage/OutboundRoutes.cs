using Microsoft.DurableTask.Client;
using NomCloud.Functions.Partners;
using NomCloud.Functions.Records.Linkage;
using NomCloud.Functions.Records.Notices;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Workflows.Linkage;

/// <summary>An order of ours at another exchange.</summary>
/// <param name="Answer">The first word on it, which is the only one that counts.</param>
/// <param name="Abandoned">We gave that word ourselves, because none came.</param>
internal sealed record OutboundRoute(RouteRequested Request, RouteAnswer? Answer = null, bool Abandoned = false)
{
    /// <summary>When it was first seen to have expired unanswered.</summary>
    public DateTimeOffset? MissedAt { get; init; }
}

/// <summary>
/// Sends the engine's routed orders to the away exchange, and gives the engine their fills and what is returned. An
/// order that gets no answer is returned too, once the away exchange may no longer enter it.
/// </summary>
internal sealed class OutboundRoutes(
    StorageAccount account,
    PartnerSender sender,
    EngineClient engines,
    AwayTradeStore away,
    Inbox inbox,
    PartnerSettings settings,
    TimeProvider clock)
    : IMarketListener, IPartnerListener
{
    private const string Unsettled = "unsettled";

    private readonly Table table = new(account, TableNames.Routes);

    public Task ReceiveAsync(
        string underlying, IReadOnlyList<MarketMessage> messages, DurableTaskClient durable, CancellationToken ct) =>
        Concurrently.ForEachAsync(messages.OfType<RouteRequested>(), async request =>
        {
            await table.PutAsync(Marker(request), request, ct);
            await table.TryAddAsync(At(request.Exchange, request.RouteId), new OutboundRoute(request), ct);
            var order = new RouteOrder(
                request.RouteId,
                underlying,
                request.Series,
                request.Side,
                request.Price,
                request.Quantity,
                request.Capacity,
                request.At + settings.RouteLife);
            await sender.SendAsync(request.Exchange, order, ct);
        }, ct);

    public async Task ReceiveAsync(
        PartnerMessage message, DateTimeOffset receivedAt, DurableTaskClient durable, CancellationToken ct)
    {
        if (message is not RouteAnswer answer)
        {
            return;
        }

        var route = await table.ChangeAsync<OutboundRoute>(At(answer.From, answer.RouteId), known => known switch
        {
            null => throw new InvalidDataException($"No order was routed to {answer.From} under this routeId."),
            _ when !Fits(answer, known.Request) =>
                throw new InvalidDataException("Its fills exceed the order's quantity or its limit."),
            _ => known.Answer is null ? known with { Answer = answer } : known,
        }, ct);
        await SettleAsync(route!, ct);
        static AwayFill Timeless(AwayFill fill) => fill with { ExecutedAt = null };
        if (!answer.Fills.Select(Timeless).SequenceEqual(route!.Answer!.Fills.Select(Timeless)))
        {
            var cause = $"{answer.From} reports fills of route {answer.RouteId} "
                + $"{(route.Abandoned ? "after it was given up" : "that differ from its first answer")}. "
                + "The order has not been given them, so the routing broker holds the position.";
            await NotifyAsync($"{answer.RouteId}-unbooked", cause, ct);
            throw new InvalidDataException(cause);
        }
    }

    public async Task SweepRoutes(CancellationToken ct)
    {
        var now = clock.GetUtcNow();
        var expired = await table.ListAsync<RouteRequested>(Unsettled, ct)
            .Select(row => row.Value)
            .Where(request => request.At + settings.RouteLife < now)
            .ToListAsync(ct);
        await Concurrently.ForEachAsync(expired, async request =>
        {
            var route = await table.ChangeAsync<OutboundRoute>(
                At(request.Exchange, request.RouteId), known => Missed(known ?? new(request), now), ct);
            await (route!.Answer is null ? Task.CompletedTask : SettleAsync(route, ct));
        }, ct);
    }

    private static RowKey At(string exchange, string routeId) => new(RowKey.Of(exchange, routeId), "out");

    private static RowKey Marker(RouteRequested request) => new(Unsettled, RowKey.Of(request.RouteId));

    private static bool Fits(RouteAnswer answer, RouteRequested request) =>
        answer.Fills.Sum(fill => (long)fill.Quantity) <= request.Quantity
        && answer.Fills.All(
            fill => request.Side == Side.Buy ? fill.Price <= request.Price : fill.Price >= request.Price);

    // The last of the wait runs from now and not from the order's time: after an outage here, its fill may be lying in
    // our queue, and taking the order back would trade it twice.
    private OutboundRoute Missed(OutboundRoute route, DateTimeOffset now) => route switch
    {
        { Answer: null, MissedAt: null } => route with { MissedAt = now },
        { Answer: null } when route.MissedAt + settings.RouteLife < now =>
            route with { Answer = new RouteAnswer(route.Request.RouteId, []), Abandoned = true },
        _ => route,
    };

    // The engine refuses a fill or a return that it has had already, so all of this may be done twice.
    private async Task SettleAsync(OutboundRoute route, CancellationToken ct)
    {
        var (request, routeId) = (route.Request, route.Request.RouteId);
        foreach (var fill in route.Answer!.Fills.Where(fill => fill.ExecutedAt is not null))
        {
            await away.ChangeAsync(
                request.Exchange,
                fill.TradeId,
                known => known.ExecutedAt is null ? known with { ExecutedAt = fill.ExecutedAt } : known,
                ct);
        }

        IEnumerable<object> fills = route.Answer.Fills.Select(
            fill => new { type = "routeFill", routeId, fill.Price, fill.Quantity, awayTradeId = fill.TradeId });
        var returned = route.Answer.Fills.Sum(fill => fill.Quantity) < request.Quantity;
        var events = await engines.SendAsync(
            request.Engine,
            request.Exchange,
            returned ? fills.Append(new { type = "routeReturn", routeId }) : fills,
            ct);
        if (events.Find(line => line is { IsRejection: true, Reason: not ("unknownRoute" or "duplicateId") })
            is { } refusal)
        {
            await NotifyAsync(
                $"{routeId}-refused",
                $"The engine refused {request.Exchange}'s answer to route {routeId}. {refusal.Message}",
                ct);
        }
        else if (route.Abandoned && !events.Exists(line => line.IsRejection))
        {
            var oneAMinute = $"{request.Exchange}-unanswered-{clock.GetUtcNow().UtcTicks / TimeSpan.TicksPerMinute}";
            await NotifyAsync(
                oneAMinute,
                $"{request.Exchange} is not answering routed orders, such as {routeId}. They are returned.",
                ct);
        }

        await table.DeleteAsync(Marker(request), ct);
    }

    private Task NotifyAsync(string name, string text, CancellationToken ct) =>
        inbox.NotifyOfficialsAsync(new Notice($"route-{name}", NoticeKind.Fault, clock.GetUtcNow(), null, text), ct);
}
