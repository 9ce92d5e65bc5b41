namespace NomCloud.Matching.Tests;

/// <summary>Holds one side of one series to §18(b)(1), from the events alone.</summary>
internal sealed class RangeAuditor(
    Listing listing, Side side, ClassSettings settings, Func<Side, (Price Now, Price PulledBack)> nationalBest)
{
    public const string BeyondThreshold = "No order executes or posts beyond its own Threshold Price.";
    public const string OutlastsLeader = "No non-firm quote outlasts its leader.";
    public const string Overtakes = "No order overtakes one that was waiting before it.";

    // The furthest that each order may go, by its number.
    private readonly Dictionary<long, Price> thresholds = [];

    // Those that the range holds back, in the order in which they first posted.
    private readonly List<Posted> queue = [];
    private readonly Queue<DateTimeOffset> periodEnds = new();
    private DateTimeOffset opened;

    public void Follow(EngineEvent e)
    {
        while (periodEnds.TryPeek(out var end) && end <= e.At)
        {
            NewRange(periodEnds.Dequeue());
        }

        if (e.Kind == EventKind.Purged && (e.Underlying ?? listing.Underlying) == listing.Underlying)
        {
            queue.RemoveAll(each => each.IsQuoteOf(e.Participant));
        }
        else if (e.Listing?.Key == listing.Key)
        {
            FollowSeries(e, e.Kind == EventKind.Trade ? e.On(side) : e.Order);
        }
    }

    public void CheckFirmness(bool contraIsFirm, DateTimeOffset now) =>
        Assert.True(contraIsFirm || queue.Exists(each => each.LeadsUntil > now), OutlastsLeader);

    private void FollowSeries(EngineEvent e, OrderView order)
    {
        switch (e.Kind)
        {
            case EventKind.Opened:
                (opened, var bound) = (e.At, e.Price is { } price ? Beyond(price) : side.MarketLimit());
                queue.Clear();
                thresholds.Keys.ToList().ForEach(number => Allow(number, bound));
                break;
            case EventKind.Bbo when !e.Has(side == Side.Buy ? EventTraits.AskNonFirm : EventTraits.BidNonFirm):
                queue.Clear();
                break;
            case EventKind.Quoted:
                queue.RemoveAll(each => each.IsQuoteOf(e.Participant)
                    && (e.Quote.On(side) != each.Order.Limit || e.Quote.SizeOn(side) > each.Order.Leaves));
                break;
            case EventKind.Cancelled when order.Id is null:
                queue.RemoveAll(each => each.IsQuoteOf(order.Participant));
                break;
            case var _ when order.Terms?.Side != side:
                break;
            case EventKind.Accepted or EventKind.Replaced when order.ReceivedSequence == e.Sequence:
                Leave(order);
                var reference = nationalBest(side.Opposite()).PulledBack;
                thresholds[order.Number] = reference == side.MarketLimit() ? reference : Beyond(reference);
                break;
            case EventKind.Posted when e.Reason == Reason.AcceptableTradeRange:
                Post(e, order);
                break;
            case EventKind.Trade when !e.Has(EventTraits.Opening):
                Trade(e, order);
                break;
            case EventKind.Posted or EventKind.Routed or EventKind.Cancelled or EventKind.QuoteRemoved:
                Leave(order);
                break;
        }
    }

    /// <summary>
    /// An order that joins a running period leads nothing. One that posts again may be the next leader.
    /// </summary>
    private void Post(EngineEvent e, OrderView order)
    {
        CheckThreshold(order, e.Price!.Value);
        var place = queue.FindIndex(each => each.Order.Number == order.Number);
        var mayLead = place >= 0 || e.At == opened || !queue.Exists(each => each.LeadsUntil > e.At);
        var posted = new Posted(order, e.Price.Value, mayLead ? e.At.AddMilliseconds(settings.AtrPostingMs) : default);
        if (mayLead)
        {
            periodEnds.Enqueue(posted.LeadsUntil);
        }

        if (place < 0)
        {
            queue.Add(posted);
        }
        else
        {
            queue[place] = posted;
        }
    }

    private void Trade(EngineEvent e, OrderView order)
    {
        var price = e.Price!.Value;
        CheckThreshold(order, price);
        var place = queue.FindIndex(each => each.Order.Number == order.Number);
        foreach (var earlier in e.Detail is null ? queue.Take(place < 0 ? queue.Count : place) : [])
        {
            Assert.False(
                e.Side == side
                    ? side.Reaches(earlier.Order.Limit ?? side.MarketLimit(), price)
                    : place >= 0 && settings.Allocation == Allocation.PriceTime && side.Reaches(earlier.Price, price),
                Overtakes);
        }

        if (order.Leaves == 0)
        {
            Leave(order);
        }
        else if (place >= 0)
        {
            queue[place] = queue[place] with { Order = order };
        }
    }

    /// <summary>When a Posting Period ends, its leader gets a new range, and those that wait share it.</summary>
    private void NewRange(DateTimeOffset end)
    {
        foreach (var leader in queue.Where(each => each.LeadsUntil == end))
        {
            var bound = Beyond(side.Better(leader.Price, nationalBest(side).Now));
            queue.ForEach(each => Allow(each.Order.Number, bound));
        }
    }

    private void CheckThreshold(OrderView order, Price price) =>
        Assert.True(order.Id is null || side.Reaches(thresholds[order.Number], price), BeyondThreshold);

    private void Allow(long number, Price bound) =>
        thresholds[number] = side.Better(thresholds.GetValueOrDefault(number, bound), bound);

    private void Leave(OrderView order) => queue.RemoveAll(each => each.Order.Number == order.Number);

    private Price Beyond(Price reference) => side.Beyond(reference, settings.AtrAmount.At(reference));

    private sealed record Posted(OrderView Order, Price Price, DateTimeOffset LeadsUntil)
    {
        public bool IsQuoteOf(string? participant) => Order.Id is null && Order.Participant == participant;
    }
}
