namespace NomCloud.Matching.Tests;

/// <summary>
/// Follows the events as an outsider would, keeping its own books, and fails at the first broken promise.
/// </summary>
internal sealed class Auditor
{
    private readonly Dictionary<(SeriesKey Series, string Exchange), BidAsk> away = [];
    private readonly HashSet<string> selfHelp = [];
    private readonly Dictionary<long, int> leaves = [];
    private readonly List<(SeriesKey Series, string Participant, Side Side, Price Price)> displayed = [];
    private readonly Dictionary<string, long> messages = [];
    private readonly Dictionary<string, ClassSettings> settings = [];
    private readonly Dictionary<(SeriesKey Series, Side Side), RangeAuditor> ranges = [];
    private readonly Dictionary<long, (int Needed, int Executed)> minimums = [];
    private TapePosition last;

    public int OpenOrders => leaves.Count(order => order.Value > 0);

    public void Follow(in EngineEvent e)
    {
        Assert.True(
            e.Sequence == last.Sequence + 1 && e.At >= last.At, "Events are numbered without gaps, in time order.");
        last = e.Position;
        if (e.MessageSequence != 0)
        {
            Assert.Equal(messages[e.Underlying!] = messages.GetValueOrDefault(e.Underlying!) + 1, e.MessageSequence);
        }

        FollowRanges(e);
        switch (e.Kind)
        {
            case EventKind.Applied when e.Detail is SetClass change:
                settings[change.Underlying] = ClassSettings.Default.With(change);
                break;
            case EventKind.AwayQuote:
                away[(e.Listing!.Key, e.Exchange!)] = e.Quote;
                break;
            case EventKind.SelfHelp:
                _ = ((DeclareSelfHelp)e.Detail!).Declared ? selfHelp.Add(e.Exchange!) : selfHelp.Remove(e.Exchange!);
                break;
            case EventKind.Accepted or EventKind.Replaced:
                leaves[e.Order.Number] = e.Order.Leaves;
                if (e.Order.Terms is { HasMinimum: true } terms)
                {
                    minimums[e.Order.Number] = (terms.IsWhole ? e.Order.Leaves : terms.MinQuantity, 0);
                }

                break;
            case EventKind.Cancelled when e.Order.Id is not null:
                Assert.Equal(leaves[e.Order.Number], e.Quantity);
                leaves[e.Order.Number] = 0;
                break;
            case EventKind.Trade:
                Trade(e);
                break;
            case EventKind.Displayed:
                Displayed(e);
                break;
            case EventKind.Bbo:
                Assert.False(e.Quote.Bid >= e.Quote.Ask, "Our own quote is never locked or crossed.");
                break;
        }
    }

    /// <summary>
    /// Between commands, the feed, the tape and the engine's own account of what is in force all agree.
    /// </summary>
    public void Compare(MatchingEngine engine)
    {
        engine.CheckInvariants();
        foreach (var (number, (needed, executed)) in minimums)
        {
            Assert.True(leaves[number] == 0 && (executed == 0 || executed >= needed), "A minimum is met at once.");
        }

        minimums.Clear();
        var inForce = new EventBuffer();
        engine.DescribeInForce(inForce);
        var described = inForce.Events.ToArray().Where(e => e.Kind == EventKind.Displayed)
            .Select(e => (e.Listing!.Key, e.Participant!, e.Side!.Value, e.Price!.Value)).ToList();
        Assert.True(described.Count == displayed.Count && described.ToHashSet().SetEquals(displayed));
        foreach (var quote in engine.BestQuotes())
        {
            var shown = displayed
                .Where(each => each.Series == quote.Series)
                .ToLookup(each => each.Side, each => (Price?)each.Price);
            Assert.Equal((shown[Side.Buy].Max(), shown[Side.Sell].Min()), (quote.Bid, quote.Ask));
            ranges.GetValueOrDefault((quote.Series, Side.Buy))?.CheckFirmness(quote.AskFirm, engine.Now);
            ranges.GetValueOrDefault((quote.Series, Side.Sell))?.CheckFirmness(quote.BidFirm, engine.Now);
        }
    }

    private void FollowRanges(in EngineEvent e)
    {
        if (e.Listing is { } listing && !ranges.ContainsKey((listing.Key, Side.Buy)))
        {
            foreach (var side in Sides.Both)
            {
                ranges[(listing.Key, side)] = new RangeAuditor(
                    listing, side, settings[listing.Underlying], each => NationalBest(listing, each));
            }
        }

        foreach (var range in ranges.Values)
        {
            range.Follow(e);
        }
    }

    /// <summary>
    /// The best displayed price, and what it would be if we moved back from an away market that locks us.
    /// </summary>
    private (Price Now, Price PulledBack) NationalBest(Listing listing, Side side)
    {
        var quotes = Protected(listing.Key).ToList();
        var (contra, increment) = (side.Opposite(), settings[listing.Underlying].Increment);
        var elsewhere = quotes.Aggregate(side.NoPrice(), (best, quote) => side.Better(best, quote.On(side)));
        var against = quotes.Aggregate(contra.NoPrice(), (best, quote) => contra.Better(best, quote.On(contra)));
        var here = displayed.Where(each => each.Series == listing.Key && each.Side == side)
            .Aggregate(side.NoPrice(), (best, each) => side.Better(best, each.Price));
        var moved = side.Reaches(here, against) ? increment.Behind(side, against) : here;
        return (side.Better(elsewhere, here), side.Better(elsewhere, moved));
    }

    private void Displayed(in EngineEvent e)
    {
        if (e.PreviousPrice is { } previous)
        {
            Assert.True(displayed.Remove((e.Listing!.Key, e.Participant!, e.Side!.Value, previous)));
        }

        if (e.Price is { } price)
        {
            var (series, side) = (e.Listing!.Key, e.Side);
            Assert.False(
                Protected(series).Any(quote => side == Side.Buy ? price >= quote.Ask : price <= quote.Bid),
                "Nothing is newly displayed at a price that locks or crosses the ABBO.");
            displayed.Add((e.Listing!.Key, e.Participant!, e.Side!.Value, price));
        }
    }

    private void Trade(EngineEvent e)
    {
        var (buyer, seller, price) = (e.Buyer.Terms!, e.Seller.Terms!, e.Price!.Value);
        Assert.False(
            e.Quantity < 1 || price > e.Buyer.Limit || price < e.Seller.Limit,
            "A trade is within both limits.");
        foreach (var order in (OrderView[])[e.Buyer, e.Seller])
        {
            if (order.Id is not null)
            {
                Assert.Equal(leaves[order.Number] -= (int)e.Quantity, order.Leaves);
                Assert.True(order.Leaves >= 0);
                Assert.True(
                    order.Terms is not { TimeInForce: TimeInForce.Opg, HasMinimum: false }
                    || e.Has(EventTraits.Opening));
                Assert.False(order.Terms!.PostOnly && e.Side == order.Terms.Side, "A post-only order never takes.");
                if (minimums.TryGetValue(order.Number, out var minimum))
                {
                    minimums[order.Number] = minimum with { Executed = minimum.Executed + (int)e.Quantity };
                }
            }
        }

        var bothMakers = buyer.Capacity == Capacity.MarketMaker && seller.Capacity == Capacity.MarketMaker;
        Assert.False(
            bothMakers && RandomDay.MarketMakerOf(buyer.Participant) == RandomDay.MarketMakerOf(seller.Participant),
            "No Market Maker trades with itself.");
        if (e.Detail is null
            && !(e.Side is { } taker && e.On(taker) is { Terms.Iso: true } sweep && sweep.ReceivedTicks == e.Ticks))
        {
            Assert.False(
                Protected(e.Listing!.Key).Any(quote => price < quote.Bid || price > quote.Ask),
                "Nothing trades through.");
        }
    }

    private IEnumerable<BidAsk> Protected(SeriesKey series) => away
        .Where(each => each.Key.Series == series && !selfHelp.Contains(each.Key.Exchange))
        .Select(each => each.Value);
}
