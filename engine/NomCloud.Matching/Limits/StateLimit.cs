namespace NomCloud.Matching;

/// <summary>
/// What an engine that is full refuses: each command that would add to its state, unless it takes risk off or reports
/// what has already happened, as a halt, a fill at another exchange or a correction does.
/// </summary>
internal static class StateLimit
{
    private const int MostMegabytes = 1 << 20;

    public static Refusal Set(Market market, SetStateLimit setting)
    {
        var fault = setting switch
        {
            { Megabytes: null, GatewayMegabytes: null } => "megabytes is required.",
            { Megabytes: < 1 or > MostMegabytes } => "megabytes is from 1 to 1,048,576.",
            { GatewayMegabytes: < 0 or > MostMegabytes } => "gatewayMegabytes is from 0 to 1,048,576.",
            _ => null,
        };
        if (fault is not null)
        {
            return Refusal.Setting(fault);
        }

        var size = market.Size;
        size.Set(setting.Megabytes ?? size.LimitMegabytes, setting.GatewayMegabytes ?? size.GatewayMegabytes);
        market.Applied(setting);
        return Refusal.None;
    }

    public static Refusal Full(Market market) => new(
        Reason.EngineFull,
        FormattableString.Invariant($"The engine is at its state limit of {market.Size.LimitMegabytes:N0} MB, ")
            + "and takes nothing that adds to it. Cancels still work.");

    /// <summary>One that names an unknown series or repeats an id adds nothing, and is left to be told that.</summary>
    public static bool Refuses(Market market, in EngineCommand command)
    {
        var registry = market.Registry;
        var sender = command.Participant is { } name ? registry.FindParticipant(name) : null;
        return !market.IsFirstRevision && command.Kind switch
        {
            CommandKind.Order => registry.FindSeries(command.Series) is not null
                && sender?.UsedIds.Contains(command.Id.Fingerprint) != true,
            CommandKind.Replace => sender?.Orders.Find(command.Id) is { } order && AddsId(order, command),
            CommandKind.Quote =>
                registry.FindSeries(command.Series) is { } series && AddsSide(sender, series, command.Quote),
            CommandKind.AwayQuote =>
                registry.FindSeries(command.Series) is { } series && !IsQuotedBy(market, series, command.Source),
            _ => Adds(registry, sender, command.Instruction),
        };
    }

    private static bool Adds(Registry registry, Participant? sender, Instruction? instruction) => instruction switch
    {
        SetClass change => registry.FindClass(change.Underlying) is null,
        ListSeries listed => registry.FindSeries(listed.Series) is null,
        RegisterParticipant => sender is null,
        SetRisk risk => registry.FindClass(risk.Underlying) is { } known && sender?.KnownMakerIn(known.Index) is null,
        SetMultiTrigger group => group.Participants.Any(member => registry.FindParticipant(member) is null),
        _ => false,
    };

    /// <summary>A cut in size may have a new id, since over FIX it must.</summary>
    private static bool AddsId(Order order, in EngineCommand replace) =>
        replace.RequestId is { } newId
        && !order.Owner.UsedIds.Contains(new OrderId(newId).Fingerprint)
        && !(replace.Quantity > 0 && replace.Quantity < order.Leaves + order.Executed);

    private static bool AddsSide(Participant? sender, Series series, BidAsk quote) =>
        sender?.KnownMakerIn(series.ClassIndex) is not { } maker
        || Math.Sign(quote.BidSize) + Math.Sign(quote.AskSize)
            > (maker.Quote(series, Side.Buy) is null ? 0 : 1) + (maker.Quote(series, Side.Sell) is null ? 0 : 1);

    private static bool IsQuotedBy(Market market, Series series, string exchange)
    {
        foreach (var each in series.Away.Quotes)
        {
            if (market.Exchanges.Names[each.Exchange] == exchange)
            {
                return true;
            }
        }

        return false;
    }
}
