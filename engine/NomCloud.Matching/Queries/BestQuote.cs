namespace NomCloud.Matching;

/// <summary>Whether a series is trading, and if not, why.</summary>
public enum SeriesState : byte
{
    PreOpen,
    Open,
    Halted,
    Closed,
}

/// <summary>The last Order Imbalance Indicator of a series that is waiting for its cross.</summary>
public sealed record ImbalanceView(OptionSeries Series, Price? Price, long Paired, long Imbalance, Side? Side)
{
    internal static ImbalanceView? Of(Series series) => series.Indication is { } last && series.Class.InSession
        ? new(
            series.Listing.Series,
            last.Paired == 0 ? null : last.Price,
            last.Paired,
            Math.Abs(last.Imbalance),
            CrossPrice.SideOf(last.Imbalance))
        : null;
}

/// <summary>What the public feed has last said of a series. One that is not open has no bid or offer.</summary>
public sealed record BestQuote(
    OptionSeries Series,
    SeriesState State,
    Price? Bid,
    int BidSize,
    Price? Ask,
    int AskSize,
    bool BidFirm,
    bool AskFirm,
    Price? Last,
    ImbalanceView? Imbalance)
{
    internal static IReadOnlyList<BestQuote> Of(Market market, string? underlying)
    {
        var series = underlying is null
            ? market.Registry.Classes.SelectMany(each => each.Series)
            : market.Registry.FindClass(underlying)?.Series ?? [];
        return [.. series.Select(Of)];
    }

    internal static SeriesState StateOf(Series series) =>
        series.IsOpen ? SeriesState.Open
        : !series.Class.InSession ? SeriesState.Closed
        : Halts.Cover(series) ? SeriesState.Halted
        : SeriesState.PreOpen;

    private static BestQuote Of(Series series)
    {
        var (bbo, firmness) = series.IsOpen ? (series.Bbo, series.BboFirmness) : default;
        return new BestQuote(
            series.Listing.Series,
            StateOf(series),
            bbo.Bid,
            bbo.BidSize,
            bbo.Ask,
            bbo.AskSize,
            !firmness.HasFlag(EventTraits.BidNonFirm),
            !firmness.HasFlag(EventTraits.AskNonFirm),
            series.LastExecution == Price.Zero ? null : series.LastExecution,
            ImbalanceView.Of(series));
    }
}
