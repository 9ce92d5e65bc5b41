namespace NomCloud.Matching;

/// <summary>Why a series has not opened, or why it opened as it did, in the terms of §8.</summary>
/// <param name="Status">What holds it back, or the condition on which it opened.</param>
/// <param name="Price">The Official Opening Price, or before the opening the Current Reference Price.</param>
/// <param name="Reasons">Each step in plain words, with its paragraph.</param>
public sealed record OpeningExplanation(
    OptionSeries Series,
    SeriesState State,
    OpeningStatus Status,
    DateTimeOffset? OpenedAt,
    Price? Price,
    long Paired,
    IReadOnlyList<string> Reasons)
{
    internal static OpeningExplanation Of(Market market, Series series)
    {
        var (state, opening) = (BestQuote.StateOf(series), series.Opening);
        var status = series.IsOpen ? opening!.Condition : OpeningConditions.Of(market, series);
        List<string> reasons = series.IsOpen ? [] : [Obstacle(market, series, status)];
        if (opening is not null && state is SeriesState.Open or SeriesState.Closed)
        {
            var (at, cross) = (new DateTimeOffset(opening.At, TimeSpan.Zero), opening.Cross?.Price ?? default);
            reasons.Add($"It opened at {EasternTime.InWords(at)}. {Condition(opening.Condition)}");
            reasons.Add(Describe(opening.Nbbo));
            reasons.AddRange(opening.Cross is { } record ? Describe(record) : []);
            return new(
                series.Listing.Series, state, status, at, cross.Paired > 0 ? cross.Price : null, cross.Paired, reasons);
        }

        var indicated = ImbalanceIndicator.Indicate(series);
        if (!series.Away.IsCrossed)
        {
            reasons.Add(Describe(ValidWidthNbbo.Of(series)));
        }

        reasons.AddRange(indicated.Paired > 0 ? Describe(new CrossRecord(indicated, series.LastPrice)) : []);
        return new(
            series.Listing.Series,
            state,
            status,
            null,
            indicated.Paired > 0 ? indicated.Price : null,
            indicated.Paired,
            reasons);
    }

    private static string Obstacle(Market market, Series series, OpeningStatus status) => status switch
    {
        OpeningStatus.MarketClosed => "The class is closed: today is not a trading day, or its session is over.",
        OpeningStatus.Halted => "Trading is halted. The cross occurs when trading resumes, §8(b).",
        OpeningStatus.BeforeMarketHours => "The Opening Cross occurs at or after 9:30, §8(b).",
        OpeningStatus.UnderlyingNotOpen when series.Settings.Index =>
            "The opening price of the index has not been received, §8(b).",
        OpeningStatus.UnderlyingNotOpen => "The Market for the Underlying Security has not opened, §8(b).",
        OpeningStatus.LimitState => "The underlying is in a Limit or Straddle State, during which no series opens.",
        OpeningStatus.AwayMarketsCrossed =>
            $"The ABBO is crossed, {series.Away[Side.Buy]} bid and {series.Away[Side.Sell]} offered, which voids the "
            + "Valid Width NBBO and stops the opening, §8(a)(6) and (b).",
        OpeningStatus.TradeNeedsValidWidth => "A trade is possible, so a Valid Width NBBO must be present, §8(b)(1).",
        _ => Waiting(market, series),
    };

    private static string Waiting(Market market, Series series)
    {
        var ends = OpeningClock.After(market, series, series.Settings.OpenAfterSeconds);
        return "No trade is possible, and none of §8(b)(2) holds: (A) there is no Valid Width NBBO; "
            + $"(B) {series.Away.Quoting} of the {series.Settings.OpenAfterAwayQuotes} other exchanges needed have a "
            + $"firm quote; (C) the waiting period ends at {EasternTime.InWords(new(ends, TimeSpan.Zero))}.";
    }

    private static string Condition(OpeningStatus status) => status switch
    {
        OpeningStatus.TradeWithValidWidth => "A trade was possible and a Valid Width NBBO was present, §8(b)(1).",
        OpeningStatus.ValidWidth => "No trade was possible, and a Valid Width NBBO was present, §8(b)(2)(A).",
        OpeningStatus.AwayQuotes => "No trade was possible, and enough other exchanges had a firm quote, §8(b)(2)(B).",
        _ => "No trade was possible, and the waiting period had elapsed, §8(b)(2)(C).",
    };

    private static string Describe(ValidWidthNbbo nbbo) => !nbbo.HasOffer
        ? "With no offer from an away market or a Market Maker there is no Valid Width NBBO, §8(a)(6)."
        : $"Away markets and Market Makers make {nbbo.Bid} bid and {nbbo.Offer} offered. "
            + $"A width of {nbbo.Offer - nbbo.Bid} against the {nbbo.AllowedWidth} allowed "
            + $"{(nbbo.IsPresent ? "is" : "is not")} a Valid Width NBBO, §8(a)(6).";

    private static IEnumerable<string> Describe(CrossRecord record)
    {
        var (cross, last) = (record.Price, record.RoundedToward);
        var (candidates, best, halves) = (cross.Candidates, cross.Maximizing, cross.MidpointOf);
        yield return $"Prices from {candidates.Low} to {candidates.High} are at or within the ABBO and within "
            + "the defined range of the Valid Width NBBO, §8(b)(4)(A).";
        if (cross.Rule is not (PriceRule.NoCross or PriceRule.OnlyPrice))
        {
            yield return $"The most contracts, {cross.Paired}, pair from {best.Low} to {best.High}.";
        }

        var rounding = last == Contracts.Price.Zero ? "up" : $"towards the last price of {last}";
        yield return cross.Rule switch
        {
            PriceRule.NoCross =>
                "None of them pairs a contract, so there is no cross. Marketable interest is handled as newly arrived.",
            PriceRule.OnlyPrice => $"Only {cross.Price} pairs the most contracts, {cross.Paired}, §8(b)(4)(A).",
            PriceRule.Midpoint =>
                $"The price is {cross.Price}: of those that leave no imbalance, the nearest to the midpoint of "
                + $"{halves.Low} and {halves.High}, with a half penny rounded {rounding}, §8(b)(4)(B).",
            PriceRule.Highest =>
                $"Each leaves a buy imbalance, so the price is the highest, {cross.Price}, §8(b)(4)(C).",
            PriceRule.Lowest =>
                $"Each leaves a sell imbalance, so the price is the lowest, {cross.Price}, §8(b)(4)(C).",
            _ => $"The imbalance turns from buy to sell between two pennies. The price is {cross.Price}, "
                + $"the one with the smaller imbalance, with a tie rounded {rounding}, §8(b)(4)(C).",
        };
        if (cross.ImbalanceSide is { } side)
        {
            yield return $"That leaves {Math.Abs(cross.Imbalance)} contracts to {Names.Of(side)} unexecuted.";
        }
    }
}
