using NomCloud.Platform.Tests.Days;

namespace NomCloud.Platform.Tests.Limits;

/// <summary>An engine at its limit needs the most memory at the close, when all that it holds becomes events.</summary>
public sealed class StateLimitTests : IAsyncLifetime
{
    private const int Megabytes = 320;
    private const int LinesAtOnce = 10_000;

    private readonly CappedPlatform platform = new();

    public ValueTask InitializeAsync() => platform.InitializeAsync();

    public ValueTask DisposeAsync() => platform.DisposeAsync();

    [Theory(Explicit = true)]
    [InlineData("orders")]
    [InlineData("series")]
    [InlineData("quotes")]
    [InlineData("away quotes")]
    [InlineData("classes")]
    public async Task An_engine_filled_to_its_state_limit_refuses_more_and_closes_the_day(string filling)
    {
        await platform.Operator.SendCommandsAsync(new { type = "stateLimit", megabytes = Megabytes });
        string? refusal = null;
        foreach (var lines in Enumerable.Range(1, 2_000_000).SelectMany(n => Lines(filling, n)).Chunk(LinesAtOnce))
        {
            var events = await platform.Operator.SendCommandsAsync(lines);
            refusal = events.Where(each => each.Is("rejected")).Select(each => each.Text("message")).FirstOrDefault();
            if (refusal is not null)
            {
                break;
            }
        }

        Assert.Contains($"state limit of {Megabytes} MB", refusal);

        await platform.Operator.PostAsync("/clock", new { to = TestExchange.DefaultStart.AddDays(1) });

        await platform.AssertAliveAsync();
    }

    private static object[] Lines(string filling, int number)
    {
        var underlying = filling == "classes" ? $"U{number}" : "XYZ";
        var series = new OptionSeries(underlying, new DateOnly(2035, 1, 19), OptionRight.Put, Price.FromCents(number));
        object[] listed = [new { type = "series", series }];
        return filling switch
        {
            "orders" => [Order(number)],
            "series" => [.. listed, Quote(series, "MM1")],
            "quotes" => [.. listed, .. Enumerable.Range(1, 10).Select(maker => Quote(series, $"MM{maker}"))],
            "away quotes" => [.. listed, .. Enumerable.Range(1, 16).Select(exchange => Quote(series, away: exchange))],
            _ => Users.Listing(underlying, series),
        };
    }

    // Each has the longest id, and terms and a price of its own.
    private static object Order(int number) => new
    {
        type = "order",
        id = $"{number}".PadRight(64, 'x'),
        account = $"{number}".PadRight(64, 'x'),
        series = CappedPlatform.Series,
        participant = "FULL",
        capacity = "customer",
        side = "buy",
        quantity = 1,
        price = number / 20m,
    };

    private static object Quote(OptionSeries series, string? participant = null, int? away = null) => new
    {
        type = away is null ? "quote" : "awayQuote",
        series,
        participant,
        exchange = away is null ? null : $"X{away}",
        bid = 1,
        bidSize = 1,
        ask = 1.05,
        askSize = 1,
    };
}
