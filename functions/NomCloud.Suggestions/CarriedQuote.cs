namespace NomCloud.Suggestions;

/// <summary>What shows how far a series has moved since its last narrow quote.</summary>
internal enum CarriedBy : byte
{
    Neighbours,
    Underlying,
    Nothing,
}

/// <summary>The series' own last narrow NBBO, carried forward to the moment that prices the trade.</summary>
/// <param name="Move">How much the series' value has risen since.</param>
internal sealed record CarriedQuote(Quote Quote, double Move, CarriedBy By)
{
    public double Value => Math.Max(0, Quote.Middle + Move);

    public double Width => Quote.Width;

    /// <param name="implied">The series' value by its neighbours now.</param>
    public static CarriedQuote? Of(ChainView view, Market now, NeighbourValue? implied)
    {
        var (valid, start) = (view.QuotesOf(view.Series, now.Moment), now.Moment.At - Suggester.Reach);
        Nbbo? NarrowAfter(DateTimeOffset instant) => valid.LastNarrowAfter(instant, bid => view.Edition.WideQuote[bid]);
        if (!valid.ShowsLookBack || NarrowAfter(start) is not { } narrow)
        {
            return null;
        }

        // The market as it was when the quote was published: by the time it was pulled, the market may have jumped.
        var published = new TapePosition(narrow.At > start ? narrow.At : start, long.MaxValue);
        var then = published < now.Moment ? view.At(published) : now;
        var quote = new Quote(view.Series, narrow, now.Moment.At - narrow.At);
        if (implied is not null && NeighbourValue.Of(then, quote.Strike, quote.Right) is { } before)
        {
            return new(quote, implied.Value - before.Value, CarriedBy.Neighbours);
        }

        if ((then.Underlying, now.Underlying) is ({ } from, { } to) && MoveOf(quote, from, to) is { } move)
        {
            return new(quote, move, CarriedBy.Underlying);
        }

        // Only a quote that has just gone can stand as it was, and only if nothing says otherwise.
        var isContradicted = valid.JustPrior is { } wide && (wide.Bid > narrow.Ask || wide.Ask < narrow.Bid);
        return implied is null && !isContradicted && NarrowAfter(now.Moment.At - view.Edition.LookBack) is not null
            ? new(quote, 0, CarriedBy.Nothing)
            : null;
    }

    // At the volatility that the quote implied.
    private static double? MoveOf(Quote quote, double from, double to)
    {
        var timeValue = quote.Middle - Black.Value(quote.Right, quote.Strike, from, 0);
        return (timeValue < 0.001 ? 0 : Black.ImpliedVolatility(quote.Strike, from, timeValue)) is { } volatility
            ? Black.Value(quote.Right, quote.Strike, to, volatility)
                - Black.Value(quote.Right, quote.Strike, from, volatility)
            : null;
    }
}
