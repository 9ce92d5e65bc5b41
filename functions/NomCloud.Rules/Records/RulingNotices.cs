using System.Text.Json;

namespace NomCloud.Rules;

/// <summary>§6(c)(4): who is told of a ruling, and what. A notice always says what holds for the trade.</summary>
public static class RulingNotices
{
    /// <summary>The sides whose orders this exchange took. A linkage trade has one.</summary>
    public static IReadOnlyList<Side> SidesHere(this Trade trade) =>
        trade.Linkage is { } linkage ? [linkage.RoutedSide] : [Side.Buy, Side.Sell];

    /// <summary>
    /// Whether both parties hear of a ruling. A barred claim that changes nothing is only its maker's news.
    /// </summary>
    public static bool ConcernsBothSides(this Ruling ruling) =>
        ruling is not { Barred: true, Replaces: null, Correction: null, Restores: null }
        || ruling.Determination.Kind == ReviewKind.MutualAgreement;

    /// <summary>The ruling as each side that is to hear of it is told.</summary>
    public static IEnumerable<NoticedRuling> NoticesOf(this TradeRecord record, Ruling ruling)
    {
        var (trade, heard) = (record.Trade, ruling.Determination);
        var holds = ruling.Holds is { } number ? record.Rulings[number - 1] : null;
        return
            from side in trade.SidesHere()
            where ruling.ConcernsBothSides() || record.Standing.Find(ruling.Matter)?.Side == side
            select new NoticedRuling(
                trade.TradeId,
                ruling.Number,
                trade.Series,
                side,
                trade.On(side).OrderId,
                trade.Quantity,
                trade.Price,
                heard.Kind,
                ruling.Outcome,
                heard.AdjustedPrice,
                heard.TheoreticalPrice,
                Appealable: ruling.AppealBar is null || record.AppealBy(ruling) > ruling.At,
                heard.Reasons)
            {
                Status = holds is null ? TradeStatus.Executed
                    : holds.Outcome == RulingOutcome.Adjusted ? TradeStatus.Adjusted
                    : TradeStatus.Nullified,
                ClearsAt = record.PriceAfter(ruling),
                Restores = ruling.Restores ?? [],
            };
    }

    /// <summary>The price that held once a ruling was made. Null if the trade was then nullified.</summary>
    public static Price? PriceAfter(this TradeRecord record, Ruling ruling) =>
        ruling.Holds is { } number ? record.Rulings[number - 1].Determination.AdjustedPrice : record.Trade.Price;

    /// <summary>A notice's message, for the rulings that it carries.</summary>
    public static string InWords(IReadOnlyList<NoticedRuling> rulings)
    {
        if (rulings is not [var one])
        {
            var counts = rulings.CountBy(Result).Select(each => $"{each.Value} {each.Key}");
            return $"Rulings on your trades: {string.Join(", ", counts)}.";
        }

        var holds = one.Status switch
        {
            TradeStatus.Nullified => "is nullified",
            TradeStatus.Adjusted => $"is adjusted from {one.OriginalPrice} to {one.ClearsAt}",
            _ => "stands",
        };
        var message = one switch
        {
            { Outcome: RulingOutcome.Untimely or RulingOutcome.Barred } =>
                $"The claim on trade {one.TradeId} is {Name(one.Outcome)}."
                    + (one.Status == TradeStatus.Executed ? "" : $" The trade {holds}."),
            _ when IsWhatHolds(one) => $"Trade {one.TradeId} {holds}.",
            _ => $"After ruling {one.Number}, trade {one.TradeId} {holds}, as another ruling decided.",
        };
        return one.Restores is []
            ? message
            : $"{message} Ruling {string.Join(" and ", one.Restores)} may be appealed for 30 minutes from now.";
    }

    private static bool IsWhatHolds(NoticedRuling told) => told.Outcome switch
    {
        RulingOutcome.Stands => told.Status == TradeStatus.Executed,
        RulingOutcome.Adjusted or RulingOutcome.Nullified => told.ClearsAt == told.AdjustedPrice,
        _ => true,
    };

    private static string Result(NoticedRuling told) => IsWhatHolds(told)
        ? Name(told.Outcome)
        : told.Status == TradeStatus.Executed ? "stands" : $"{Name(told.Status!)} by another ruling";

    private static string Name(Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());
}
