using Microsoft.DurableTask.Client;
using NomCloud.Functions.Partners;
using NomCloud.Functions.Records.Trades;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Workflows.Linkage;

/// <summary>
/// A partner's order here. The row is written before the order is entered, and its answer before that is sent.
/// </summary>
/// <param name="Engine">Null if none lists the underlying.</param>
/// <param name="Attempt">Tells the reader that wrote the row from any other.</param>
internal sealed record InboundRoute(
    RouteOrder Order, string? Engine, DateTimeOffset TakenAt, Guid Attempt, RouteAnswer? Answer = null);

/// <summary>
/// Enters a partner's routed order as its immediate-or-cancel sweep, once, and always gives the same answer.
/// </summary>
internal sealed class InboundRoutes(
    StorageAccount account, EngineClient engines, TradeStore trades, PartnerSender sender, TimeProvider clock)
    : IPartnerListener
{
    private readonly Table table = new(account, TableNames.Routes);

    public async Task ReceiveAsync(
        PartnerMessage message, DateTimeOffset receivedAt, DurableTaskClient durable, CancellationToken ct)
    {
        // What its sender speaks is no part of the order, which is compared with any repeat.
        if (message with { Speaks = null } is not RouteOrder order)
        {
            return;
        }

        var key = new RowKey(RowKey.Of(order.From, order.RouteId), "in");
        var taken = new InboundRoute(
            order, await engines.ListingAsync(order.Underlying, ct), clock.GetUtcNow(), Guid.NewGuid());
        var route = (await table.ChangeAsync<InboundRoute>(key, known => known ?? Screened(taken), ct))!;
        if (route.Order != order)
        {
            throw new InvalidDataException($"{order.From} has used this routeId for another order.");
        }

        if (route.Answer is null)
        {
            var answer = await EnterAsync(route, first: route.Attempt == taken.Attempt, ct)
                ?? await RecoverAsync(route, ct);
            route = (await table.ChangeAsync<InboundRoute>(
                key, known => known!.Answer is null ? known with { Answer = answer } : known, ct))!;
        }

        await sender.SendAsync(order.From, route.Answer!, ct);
    }

    private static InboundRoute Screened(InboundRoute route)
    {
        var cause = route.TakenAt > route.Order.ExpiresAt ? "The order had expired."
            : route.Engine is null ? "The underlying is not listed."
            : null;
        return cause is null ? route : route with { Answer = new(route.Order.RouteId, []) { Cause = cause } };
    }

    /// <summary>
    /// Null if an earlier attempt may have entered it. The engine knows a day's order ids, and takes none twice.
    /// </summary>
    private async Task<RouteAnswer?> EnterAsync(InboundRoute route, bool first, CancellationToken ct)
    {
        var (order, now) = (route.Order, clock.GetUtcNow());
        if (now > order.ExpiresAt || EasternTime.DateOf(now) != EasternTime.DateOf(route.TakenAt))
        {
            return null;
        }

        var sweep = new
        {
            type = "order",
            id = order.RouteId,
            order.Series,
            order.Side,
            order.Price,
            order.Quantity,
            order.Capacity,
            tif = "IOC",
            iso = true,
        };
        var events = await engines.SendAsync(route.Engine!, order.From, [sweep], ct);
        var rejection = events.Find(line => line.IsRejection);
        var fills = events.Where(line => line.Type == "trade")
            .Select(
                line => new AwayFill(line.TradeId!, line.Price!.Value, line.Quantity!.Value) { ExecutedAt = line.At });

        // A repeat may be rejected for any reason, such as a close since, and that says nothing of the first attempt.
        return rejection is null || (first && rejection.Reason != "duplicateId")
            ? new RouteAnswer(order.RouteId, [.. fills]) { Cause = rejection?.Message }
            : null;
    }

    /// <summary>
    /// Reads the fills off the stored trades, once those are known to be all that the engine has made.
    /// </summary>
    private async Task<RouteAnswer> RecoverAsync(InboundRoute route, CancellationToken ct)
    {
        var (order, day) = (route.Order, EasternTime.DateOf(route.TakenAt));
        var made = await engines.TradesMadeAsync(route.Engine!, order.Underlying, day, ct);
        var (stored, fills) = (0L, new List<AwayFill>());
        await foreach (var trade in trades.ListAsync(new TradeId(order.Underlying, day, 0), ct)
            .Select(row => row.Value.Trade))
        {
            stored += trade.TradeId.Number <= made ? 1 : 0;
            if (trade.On(order.Side) is var party && party.RoutedFrom == order.From && party.OrderId == order.RouteId)
            {
                fills.Add(
                    new AwayFill(trade.TradeId.ToString(), trade.Price, trade.Quantity) { ExecutedAt = trade.At });
            }
        }

        return stored == made
            ? new RouteAnswer(order.RouteId, fills)
            : throw new TimeoutException(
                $"The fills of route {order.RouteId} cannot be told until the engine's trades are stored.");
    }
}
