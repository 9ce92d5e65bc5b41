using System.Globalization;

namespace NomCloud.Benchmarks;

/// <summary>
/// The production path from command to events. Half of the orders are Market Makers' over OTTO, and half are
/// Customers' over FIX, and each participant numbers its own.
/// Every protection is evaluated, with settings under which none changes the flow's fills:
/// each participant only buys or only sells, the away market is wide, and the thresholds are out of reach.
/// </summary>
internal sealed class EngineWorkload : IWorkload
{
    private static readonly OptionSeries Series = OptionSeries.Parse("XYZ300118C00050000");

    private readonly BenchmarkMarket market = new();
    private readonly List<(string Maker, string Taker, Price Price, long Quantity)> trades = [];

    // For each sender, the file's number for each of its orders.
    private readonly List<int>[] numbers = [[], [], [], []];
    private readonly EngineCommand[] commands;

    public EngineWorkload(FlowOperation[] flow)
    {
        var senders = (
            from side in Enum.GetValues<Side>()
            from isMaker in (bool[])[true, false]
            select new OrderTerms(
                $"{(isMaker ? "MM" : "F")}{(int)side}", isMaker ? Capacity.MarketMaker : Capacity.Customer, side)
            { Protocol = isMaker ? Protocol.Otto : Protocol.Fix }).ToArray();
        var immediate = Array.ConvertAll(senders, terms => terms with { TimeInForce = TimeInForce.Ioc });
        var places = new Dictionary<int, int>(flow.Length);
        commands = new EngineCommand[flow.Length];
        for (var place = 0; place < flow.Length; place++)
        {
            var operation = flow[place];
            if (operation.Action == FlowAction.Cancel)
            {
                commands[place] = places.TryGetValue(operation.Number, out var entered)
                    ? EngineCommand.Cancel(commands[entered].Participant!, commands[entered].Id.Text)
                    : EngineCommand.Cancel(senders[0].Participant, "unknown");
                continue;
            }

            var sender = (2 * (int)operation.Side) + (operation.Number % 2);
            var terms = (operation.Action == FlowAction.Ioc ? immediate : senders)[sender];
            numbers[sender].Add(operation.Number);
            places[operation.Number] = place;
            commands[place] = EngineCommand.Order(
                $"{sender}-{numbers[sender].Count}",
                Series,
                terms,
                operation.Quantity,
                Price.FromCents(operation.Cents));
        }

        market.Send(new SetClass(Series.Root));
        market.Send(new ListSeries(Series));
        foreach (var maker in senders.Where(terms => terms.Capacity == Capacity.MarketMaker))
        {
            market.AddMarketMaker(maker.Participant, [Series.Root]);
        }
    }

    public int Operations => commands.Length;

    public void Reset()
    {
        market.BeginNextDay();
        market.Send(new OpenUnderlying(Series.Root));
        foreach (var exchange in (string[])["CBOE", "AMEX"])
        {
            market.Send(
                EngineCommand.AwayQuote(
                    exchange, Series, new BidAsk(Price.FromCents(1), 10, Price.FromCents(9_999), 10)));
        }

        market.Stamp(commands);
    }

    public void Run(int start, int count)
    {
        foreach (ref readonly var e in market.Apply(commands.AsSpan(start, count)))
        {
            if (e is { Kind: EventKind.Trade, Side: { } taker })
            {
                trades.Add((e.On(taker.Opposite()).Id!, e.On(taker).Id!, e.Price!.Value, e.Quantity));
            }
        }
    }

    public string Digest()
    {
        var fills = new Fills();
        trades.ForEach(trade => fills.Add(Number(trade.Maker), Number(trade.Taker), trade.Price, trade.Quantity));
        trades.Clear();
        return fills.Digest();
    }

    private int Number(string id) => numbers[id[0] - '0'][int.Parse(id.AsSpan(2), CultureInfo.InvariantCulture) - 1];
}
