namespace NomCloud.Benchmarks;

/// <summary>
/// 100,000 series, each quoted by three Market Makers with their thresholds on. Of the commands 90% are quotes, 5%
/// away quotes and 5% orders and cancels. Orders and away quotes go to any series at random. Quotes come as bulk
/// messages do: one Market Maker moves a run of neighbouring series, starting anywhere.
/// </summary>
internal sealed class OptionsWorkload : IWorkload
{
    private const int SeriesCount = 100_000;

    private static readonly string[] Makers = ["MM1", "MM2", "MM3"];

    private readonly BenchmarkMarket market = new();
    private readonly Fills fills = new();
    private readonly SeriesKey[] keys =
    [
        .. Enumerable.Range(0, SeriesCount).Select(series => (SeriesKey)Listings.Symbol(series)),
    ];
    private readonly OrderTerms[] customers =
    [
        .. from tif in (TimeInForce[])[TimeInForce.Ioc, TimeInForce.Day]
           from side in Enum.GetValues<Side>()
           select new OrderTerms("F1", Capacity.Customer, side) { TimeInForce = tif },
    ];

    private readonly Queue<string> resting = new();
    private readonly EngineCommand[] commands;
    private SplitMix64 random = new(1);
    private int lastId;

    /// <param name="quotesPerMessage">1 sends every quote to a series at random.</param>
    public OptionsWorkload(int operations, int quotesPerMessage)
    {
        Listings.List(market, SeriesCount);
        Array.ForEach(Makers, maker => market.AddMarketMaker(maker, Listings.Underlyings(SeriesCount)));
        commands = [.. Flow(quotesPerMessage).Take(operations)];
    }

    public int Operations => commands.Length;

    public void Reset()
    {
        market.BeginNextDay();
        Listings.Quote(market, SeriesCount, Makers);
        foreach (var underlying in Listings.Underlyings(SeriesCount))
        {
            market.Send(new OpenUnderlying(underlying));
        }

        market.Stamp(commands);
    }

    public void Run(int start, int count)
    {
        foreach (ref readonly var e in market.Apply(commands.AsSpan(start, count)))
        {
            if (e.Kind == EventKind.Trade)
            {
                fills.Add(e.Buyer.Leaves, e.Seller.Leaves, e.Price!.Value, e.Quantity);
            }
            else if (e is { Kind: EventKind.Rejected, Reason: not Reason.TooLate })
            {
                throw new InvalidDataException($"The flow was rejected: {e.Message}");
            }
        }
    }

    public string Digest() => fills.Digest();

    private IEnumerable<EngineCommand> Flow(int quotesPerMessage)
    {
        var quotes = 0;
        while (true)
        {
            var (maker, first, move) = (
                Makers[random.Below(Makers.Length)], random.Below(SeriesCount - quotesPerMessage), random.Below(5) - 2);
            for (var series = first; series < first + quotesPerMessage; series++)
            {
                var quote = Listings.Around(
                    Listings.Value(series) + move, 3 + random.Below(3), 10 * (1 + random.Below(5)));
                yield return EngineCommand.MarketMakerQuote(maker, keys[series], quote);
            }

            for (quotes += quotesPerMessage; quotes >= 9; quotes -= 9)
            {
                yield return Other(random.Below(SeriesCount));
            }
        }
    }

    private EngineCommand Other(int series)
    {
        var (value, roll, side) = (Listings.Value(series), random.Below(10), (Side)random.Below(2));
        if (roll < 5)
        {
            return EngineCommand.AwayQuote("CBOE", keys[series], Listings.Around(value + random.Below(5) - 2, 10, 50));
        }

        if (roll == 5 && resting.Count > 1_000)
        {
            return EngineCommand.Cancel("F1", resting.Dequeue());
        }

        var (id, rests) = ($"{++lastId}", roll <= 6);
        if (rests)
        {
            resting.Enqueue(id);
        }

        var limit = side.Beyond(Price.FromCents(value), Price.FromCents(rests ? -random.Below(8) : 5));
        return EngineCommand.Order(
            id, keys[series], customers[(rests ? 2 : 0) + (int)side], 1 + random.Below(30), limit);
    }
}
