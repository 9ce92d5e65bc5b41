using System.Buffers;

namespace NomCloud.Matching;

/// <summary>A class as it was when a snapshot began: its own fields, and the series that have changed since.</summary>
internal sealed class ClassCopy
{
    private readonly Market market;
    private readonly OptionClass optionClass;
    private readonly ArrayBufferWriter<byte> scratch;
    private readonly byte[] beforeSeries;
    private readonly byte[] afterSeries;
    private readonly byte[]?[] kept;
    private int next = -1;
    private bool hasAll;

    public ClassCopy(Market market, OptionClass optionClass, ArrayBufferWriter<byte> scratch)
    {
        (this.market, this.optionClass, this.scratch) = (market, optionClass, scratch);
        kept = new byte[optionClass.Series.Count][];
        ClassSection.WriteBeforeSeries(optionClass, scratch);
        beforeSeries = TakeScratch();
        ClassSection.WriteAfterSeries(optionClass, scratch);
        afterSeries = TakeScratch();
    }

    public void Keep(Series series)
    {
        // Once all are kept, some may be delisted and the rest numbered afresh.
        if (!hasAll && series.Ordinal >= next && series.Ordinal < kept.Length && kept[series.Ordinal] is null)
        {
            ClassSection.Write(market, series, scratch);
            kept[series.Ordinal] = TakeScratch();
        }
    }

    public void KeepAll()
    {
        if (!hasAll)
        {
            optionClass.Series.ForEach(Keep);
            hasAll = true;
        }
    }

    /// <summary>Writes its start, one series or its end, and says whether there is more.</summary>
    public bool WriteNext(IBufferWriter<byte> output)
    {
        if ((next < 0 ? beforeSeries : next == kept.Length ? afterSeries : kept[next]) is { } copied)
        {
            output.Write(copied);
        }
        else
        {
            ClassSection.Write(market, optionClass.Series[next], output);
        }

        return next++ < kept.Length;
    }

    private byte[] TakeScratch()
    {
        var bytes = scratch.WrittenSpan.ToArray();
        scratch.ResetWrittenCount();
        return bytes;
    }
}
