using System.Text.Json;

namespace NomCloud.Platform.Tests.Days;

/// <summary>Orders, cancels and trades that never stop, so that every fault finds the engine at work.</summary>
internal sealed class OrderFlow(RetryingClient client)
{
    public const string FixSeries = "55=FLOW|541=20350119|201=1|202=50";

    private const string Underlying = "FLOW";
    private const string Series = "FLOW350119C00050000";
    private const string Buyer = "FLOW1";
    private const string Seller = "FLOW2";
    private const int CancelledPerRequest = 8;
    private const int RequestsPerTrade = 5;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(40);

    private readonly List<string> resting = [];
    private int orders;

    public Task OpenAsync() => client.SendCommandsAsync(() =>
    [
        .. Users.Listing(Underlying, OptionSeries.Parse(Series)),
        Scenario.AwayQuote(OptionSeries.Parse(Series), 2.50m, 3.00m),
    ]);

    public async Task RunAsync(CancellationToken stop)
    {
        for (var requests = 0; !stop.IsCancellationRequested; requests++)
        {
            var events = await client.SendCommandsAsync(() => Commands(trading: requests % RequestsPerTrade == 0));
            resting.AddRange(
                events.Where(each => each.Is("accepted") && each.Text("tif") == "GTC").Select(each => each.Text("id")));
            await Task.Delay(Pause, CancellationToken.None);
        }
    }

    /// <summary>The journal shows that an order was written. This shows that the restarted book still has it.</summary>
    public async Task CancelRestingAsync()
    {
        var events = await client.SendCommandsAsync(
            () => resting.Select(id => new { type = "cancel", id, participant = Buyer }));
        Assert.NotEmpty(resting);
        Assert.Empty(resting.Except(events.Where(each => each.Is("cancelled")).Select(each => each.Text("id"))));
    }

    private static object Order(string id, Side side, decimal price, string tif = "DAY") => new
    {
        type = "order",
        id,
        series = Series,
        participant = side == Side.Buy ? Buyer : Seller,
        capacity = Capacity.BrokerDealer,
        side,
        quantity = 5,
        price,
        tif,
    };

    private IEnumerable<object> Commands(bool trading)
    {
        yield return Order($"R{++orders}", Side.Buy, 1 + (orders % 100 / 100m), "GTC");
        for (var cancelled = 0; cancelled < CancelledPerRequest; cancelled++)
        {
            yield return Order($"C{++orders}", Side.Sell, 3.50m);
            yield return new { type = "cancel", id = $"C{orders}", participant = Seller };
        }

        if (trading)
        {
            yield return Order($"T{++orders}", Side.Buy, 2.75m);
            yield return Order($"T{++orders}", Side.Sell, 2.75m);
        }
    }
}

internal static class EventFields
{
    public static string Text(this JsonElement each, string field) => each.GetProperty(field).GetString()!;

    public static bool Is(this JsonElement each, string type) => each.GetProperty("type").ValueEquals(type);
}
