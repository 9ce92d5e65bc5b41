using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>A market participant identifier and its open orders. It comes into being when it is first named.</summary>
internal sealed class Participant(int index, string name, OrderPool pool, StateSize size)
{
    private MarketMaker?[] makersByClass = [];

    public int Index => index;

    public string Name => name;

    public RegisterParticipant Registration { get; set; } = new(name);

    public OrderIndex Orders { get; } = new(pool);

    public UsedIds UsedIds { get; } = new(size);

    /// <summary>Its standing in each class where it has acted as a Market Maker.</summary>
    public List<MarketMaker> Makers { get; } = [];

    public MultiTriggerThreshold? MultiTrigger { get; set; }

    /// <summary>The Multi-Trigger or kill switch that purged it, until staff let it back in.</summary>
    public Reason BlockedFor { get; set; }

    public bool AwaitsStaff => BlockedFor != Reason.None;

    public bool IsKilled => BlockedFor == Reason.KillSwitch;

    public bool RequestedReentry { get; set; }

    private OrderTerms BidTerms { get; } = new(name, Capacity.MarketMaker, Side.Buy) { Protocol = Protocol.Sqf };

    private OrderTerms AskTerms { get; } = new(name, Capacity.MarketMaker, Side.Sell) { Protocol = Protocol.Sqf };

    public OrderTerms QuoteTerms(Side side) => side == Side.Buy ? BidTerms : AskTerms;

    /// <summary>An operator, or a replay, may act as a Market Maker for anyone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayMakeMarkets(in EngineCommand command) => !command.FromParticipant || Registration.MarketMaker;

    /// <summary>Its standing as a Market Maker in a class, made on first use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MarketMaker MakerIn(OptionClass optionClass) => KnownMakerIn(optionClass.Index) ?? AddMaker(optionClass);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MarketMaker? KnownMakerIn(int classIndex) =>
        classIndex < makersByClass.Length ? makersByClass[classIndex] : null;

    /// <summary>Yesterday's ids are free again, but for those of its GTC orders.</summary>
    public void BeginDay(OrderSizes sizes)
    {
        List<Order> carried = [];
        CopyInterest(null, carried);
        UsedIds.Clear();
        carried.ForEach(order => UsedIds.Add(order.Fingerprint));

        // Expired series have gone, so the rest have new numbers.
        Makers.ForEach(maker => maker.ForgetSeriesNumbers());
        carried.ForEach(sizes.Add);
    }

    /// <summary>Appends its open orders and the sides of its quotes, oldest first.</summary>
    /// <param name="only">One class to keep to, or null for all.</param>
    public void CopyInterest(OptionClass? only, List<Order> interest)
    {
        Orders.CopyTo(interest);
        if (only is not null)
        {
            interest.RemoveAll(order => order.Series.Class != only);
        }

        foreach (var maker in Makers)
        {
            if (only is null || maker.Class == only)
            {
                maker.CopyQuotes(interest);
            }
        }

        interest.Sort(Scratch.ByReceipt);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private MarketMaker AddMaker(OptionClass optionClass)
    {
        if (optionClass.Index >= makersByClass.Length)
        {
            Array.Resize(ref makersByClass, (2 * optionClass.Index) + 1);
        }

        optionClass.MakerCount++;
        size.Add(StateSize.OfMakerIn(optionClass));
        Makers.Add(makersByClass[optionClass.Index] = new MarketMaker(this, optionClass));
        return Makers[^1];
    }
}
