using System.Buffers;

namespace NomCloud.Matching;

/// <summary>A class and its series in a snapshot.</summary>
internal static class ClassSection
{
    public static void WriteBeforeSeries(OptionClass optionClass, IBufferWriter<byte> output)
    {
        var w = new ByteWriter(output);
        w.Text(optionClass.Underlying);
        w.Json(optionClass.Settings);
        w.Flag(optionClass.InSession);
        w.Whole(optionClass.ClosesAt);
        w.Whole(optionClass.UnderlyingOpenedAt);
        w.Whole(optionClass.NextIndicatorAt);
        w.Whole(optionClass.LastTradeAt);
        w.Whole(optionClass.TradesToday);
        w.Whole(optionClass.MessageSequence);
        w.Whole((int)optionClass.LimitState);
        w.Quote(optionClass.UnderlyingQuote);
        w.Whole(optionClass.Series.Count);
        w.Flush();
    }

    public static void Write(Market market, Series series, IBufferWriter<byte> output)
    {
        var w = new ByteWriter(output);
        WriteSeries(series, ref w);
        OpeningSection.Write(series, ref w);
        OrderSection.WriteBook(market, series, ref w);
        w.Flush();
    }

    public static void WriteAfterSeries(OptionClass optionClass, IBufferWriter<byte> output)
    {
        var w = new ByteWriter(output);
        w.Whole(optionClass.Halts.Count + optionClass.EndedHalts.Count);
        foreach (var known in optionClass.Halts.Concat(optionClass.EndedHalts))
        {
            w.Json(known.Halt);
            w.Flag(known.OfMarket);
        }

        w.Flush();
    }

    public static void Read(Market market, ref ByteReader r)
    {
        var optionClass = market.Registry.AddClass(r.Text());
        optionClass.Settings = r.Json<ClassSettings>();
        if (optionClass.Settings.Fault() is { } fault)
        {
            throw ByteReader.Damaged(fault);
        }

        optionClass.InSession = r.Flag();
        optionClass.ClosesAt = r.Time();
        optionClass.UnderlyingOpenedAt = r.Time();
        optionClass.NextIndicatorAt = r.Time();
        optionClass.LastTradeAt = r.Time();
        optionClass.TradesToday = r.Whole();
        optionClass.MessageSequence = r.Whole();
        optionClass.LimitState = r.Choice<LimitState>();
        optionClass.UnderlyingQuote = r.Quote();
        for (var count = r.Count(); count > 0; count--)
        {
            var series = ReadSeries(market, optionClass, ref r);
            OpeningSection.Read(series, ref r);
            OrderSection.ReadBook(market, series, ref r);
        }

        for (var count = r.Count(); count > 0; count--)
        {
            var halt = r.Json<Halt>();
            (halt.Until is null ? optionClass.Halts : optionClass.EndedHalts).Add(
                new KnownHalt(halt, halt.Series is { } symbol ? market.Registry.FindSeries(symbol) : null, r.Flag()));
        }
    }

    private static void WriteSeries(Series series, ref ByteWriter w)
    {
        w.Series(series.Listing.Key);
        w.Whole(series.Listing.Multiplier);
        w.Flag(series.Listing.SinglyListed);
        w.Flag(series.IsOpen);
        w.Quote(series.Bbo);
        w.Whole((int)series.BboFirmness);
        w.Price(series.PreviousClose);
        w.Price(series.LastExecution);
        w.Whole(series.Away.Quotes.Length);
        foreach (var each in series.Away.Quotes)
        {
            w.Whole(each.Exchange);
            w.Quote(each.Quote);
        }
    }

    private static Series ReadSeries(Market market, OptionClass optionClass, ref ByteReader r)
    {
        var series = market.Registry.AddSeries(
            new Listing(r.Series(), optionClass.Underlying, r.Int(), r.Flag()), optionClass);
        series.IsOpen = r.Flag();
        series.Bbo = r.Quote();
        series.BboFirmness = (EventTraits)r.Int(0, byte.MaxValue);
        series.PreviousClose = r.Price();
        series.LastExecution = r.Price();
        for (var count = r.Count(); count > 0; count--)
        {
            series.Away.Update(
                new ExchangeQuote(r.Int(0, market.Exchanges.Names.Count - 1), r.Quote()), market.Exchanges.SelfHelp);
        }

        return series;
    }
}
