namespace NomCloud.Matching;

/// <summary>How far a series is towards opening, and how it last opened, in a snapshot.</summary>
internal static class OpeningSection
{
    public static void Write(Series series, ref ByteWriter w)
    {
        w.Flag(series.IsWatched);
        w.Flag(series.CancelTimerIsOver);
        w.Whole(series.ResumedAt);
        w.Json(series.Indication);
        w.Flag(series.Opening is not null);
        if (series.Opening is not { } opening)
        {
            return;
        }

        w.Whole(opening.At);
        w.Whole((int)opening.Condition);
        w.Price(opening.Nbbo.Bid);
        w.Price(opening.Nbbo.Offer);
        w.Price(opening.Nbbo.AllowedWidth);
        w.Flag(opening.Cross is not null);
        if (opening.Cross is { Price: var cross } record)
        {
            w.Whole((int)cross.Rule);
            w.Price(cross.Price);
            w.Whole(cross.Paired);
            w.Whole(cross.Imbalance);
            foreach (var range in (ReadOnlySpan<PriceRange>)[cross.Candidates, cross.Maximizing, cross.MidpointOf])
            {
                w.Price(range.Low);
                w.Price(range.High);
            }

            w.Price(record.RoundedToward);
        }
    }

    public static void Read(Series series, ref ByteReader r)
    {
        (series.IsWatched, series.CancelTimerIsOver, series.ResumedAt) = (r.Flag(), r.Flag(), r.Time());
        if (series.IsWatched)
        {
            series.Class.Watched.Add(series);
        }

        series.Indication = r.OptionalJson<Indication>();
        series.Opening = r.Flag()
            ? new OpeningRecord(
                r.Time(),
                r.Choice<OpeningStatus>(),
                new(r.Price(), r.Price(), r.Price()),
                r.Flag() ? ReadCross(ref r) : null)
            : null;
    }

    private static CrossRecord ReadCross(ref ByteReader r) => new(
        new CrossPrice(
            r.Choice<PriceRule>(),
            r.Price(),
            r.Whole(),
            r.Whole(),
            ReadRange(ref r),
            ReadRange(ref r),
            ReadRange(ref r)),
        r.Price());

    private static PriceRange ReadRange(ref ByteReader r) => new(r.Price(), r.Price());
}
