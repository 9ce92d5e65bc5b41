namespace NomCloud.Rules;

/// <summary>
/// §6(j) and §6(k)(3) at the routing exchange: a linkage trade is not final while the executing exchange could still
/// change it. It is final when that exchange says so; or, if it is not one that says, when the time to appeal has
/// passed with nothing pending.
/// </summary>
public static class AwayFinality
{
    /// <summary>
    /// The trade at the time of its execution, from which the time to file runs. No order is executed before it came.
    /// </summary>
    public static Trade AsExecuted(this TradeRecord record) => record.Trade is { Linkage: { } fill } trade
        && record.Facts.OfType<AwayExecuted>().FirstOrDefault() is { } executed && executed.At < trade.At
        ? trade with { At = new[] { executed.At, trade.On(fill.RoutedSide).Received.At }.Max() }
        : record.Trade;

    /// <summary>
    /// The executing exchange's word on where the trade stands, unless a ruling has overtaken it. Word by telephone
    /// that a matter is pending is also overtaken by any answer.
    /// </summary>
    public static AwayStanding? StandingAway(this TradeRecord record) =>
        record.Facts.OfType<AwayStanding>().FirstOrDefault() is { } word
        && !record.Facts.OfType<AwayRuled>().Any(ruled =>
            ruled.Number > word.Number || (ruled.Revision > AwayRuled.RevisionOf(word.Number) && ruled.At > word.At))
        && !(word is { Recorded: not null, State: AwayState.UnderReview }
            && record.Facts.Any(answer => answer is AwayRuled or AwayRefused && answer.At > word.At))
            ? word
            : null;

    /// <summary>The last instant to appeal to the executing exchange. Null if its rulings cannot be appealed.</summary>
    public static DateTimeOffset? AppealAwayBy(this TradeRecord record) =>
        record.StandingAway()?.AppealBy ?? record.LastWord()?.AppealBy;

    /// <summary>Whether a case's filing or appeal was passed on to the executing exchange.</summary>
    public static bool WasPassedOn(this TradeRecord record, string caseId) =>
        record.FactIn<Finding>(caseId)?.WaitingFor == WaitingFor.ExecutingExchange;

    /// <summary>
    /// Whether the executing exchange has more to say of the trade, and no request is waiting for its answer.
    /// </summary>
    public static bool NeedsFollowingAway(this TradeRecord record, DateTimeOffset now) =>
        record.WaitForWord(now).For != WaitingFor.Nothing
        && !record.Pending.Any(open => open.WaitingFor == WaitingFor.ExecutingExchange);

    /// <summary>
    /// The case that waits for the trade to become final at the executing exchange: the one that completed its ruling,
    /// or one that was opened since for the purpose. It may have closed.
    /// </summary>
    public static string? CaseFollowingAway(this TradeRecord record) =>
        (record.LastWord(), record.Facts.OfType<AwayFollowed>().FirstOrDefault()) switch
        {
            (var last, { } followed) when followed.Ruled == (last?.Revision ?? 0) => followed.CaseId,
            ({ } last, _) => record.CaseOf(last.Matter),
            _ => null,
        };

    /// <summary>Makes a case the one that waits, until the next ruling that changes anything.</summary>
    public static TradeRecord FollowedAwayIn(this TradeRecord record, string caseId, DateTimeOffset at) =>
        record.With(new AwayFollowed(caseId, at, record.LastWord()?.Revision ?? 0)
        {
            Revision = (record.Facts.OfType<AwayFollowed>().FirstOrDefault()?.Revision ?? 0) + 1,
        });

    /// <summary>
    /// At the executing exchange: where a trade stands, for the exchange that routed one of its orders.
    /// </summary>
    public static AwayStatus StatusForRouter(this TradeRecord record, DateTimeOffset now)
    {
        var state = record.IsFinal(now) ? AwayState.Final
            : record.Rulings.Any(record.IsUnderAppeal) ? AwayState.Appealed
            : record.Pending.Any() ? AwayState.UnderReview
            : AwayState.Open;
        return new($"{record.Trade.TradeId}", record.Rulings.Count, record.PriceToClear, state)
        {
            AppealBy = record.Rulings.Where(ruling => ruling.AppealBar is null && !record.IsFinal(ruling, now))
                .Max(ruling => record.AppealBy(ruling)),
        };
    }

    /// <summary>Whether a ruling completes the one that is still to become final at the executing exchange.</summary>
    internal static bool IsLastWordAway(this TradeRecord record, Ruling ruling) =>
        record.LastWord() is { } last && ruling.Basis == Decision.BasisOf(last);

    /// <summary>
    /// What keeps the trade from being final at the executing exchange, and when that ends by itself.
    /// </summary>
    internal static (WaitingFor For, DateTimeOffset? Until) WaitAway(this TradeRecord record, DateTimeOffset now) =>
        record.Trade.Linkage is null ? (WaitingFor.Nothing, null)
        : record.IsUnderAppealAway() ? (WaitingFor.Appeal, null)
        : record.WaitForWord(now);

    private static (WaitingFor For, DateTimeOffset? Until) WaitForWord(this TradeRecord record, DateTimeOffset now) =>
        (record.LastWord(), record.StandingAway()) switch
        {
            (_, { State: AwayState.UnderReview or AwayState.Appealed }) => (WaitingFor.ExecutingExchange, null),

            // In these two, a ruling has yet to arrive.
            (_, { } word) when word.Price != record.PriceToClear => (WaitingFor.ExecutingExchange, null),
            (null, { State: AwayState.Open, Number: > 0 }) => (WaitingFor.ExecutingExchange, null),

            (null, _) or (_, { State: AwayState.Final }) => (WaitingFor.Nothing, null),
            _ when record.AppealAwayBy() is { } until && now <= until + Finality.InFlight =>
                (WaitingFor.AppealWindow, until),
            var (last, _) => (last.AwaitsFinality ? WaitingFor.ExecutingExchange : WaitingFor.Nothing, null),
        };

    private static bool IsUnderAppealAway(this TradeRecord record) => record.Pending.Any(
        open => record.FactIn<Finding>(open.CaseId)?.Determination.Kind == ReviewKind.Linkage);

    // An answer to a further filing that changes nothing, and cannot be appealed, leaves the time to appeal running.
    private static AwayRuled? LastWord(this TradeRecord record)
    {
        AwayRuled? last = null;
        if (record.Trade.Linkage is null)
        {
            return last;
        }

        foreach (var ruled in record.Facts.OfType<AwayRuled>().OrderBy(ruled => ruled.Revision))
        {
            var (now, before) = (ruled.Determination, last?.Determination);
            var changesNothing = ruled.AppealBy is null
                && (now.Outcome, now.AdjustedPrice) == (before?.Outcome, before?.AdjustedPrice)
                && record.Standing.Find(ruled.Matter)?.Finding?.Determination.Kind.IsClaim() == true;
            last = changesNothing ? last : ruled;
        }

        return last;
    }
}
