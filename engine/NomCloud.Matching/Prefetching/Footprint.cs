using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>Where a coming command's series and book lie, and the two sides of the quote that it changes.</summary>
internal struct Footprint
{
    private nint series;
    private nint bids;
    private nint asks;
    private nint bid;
    private nint ask;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddSeries(Series found) => (series, bids, asks) =
        (Prefetch.AddressOf(found), Prefetch.AddressOf(found.Book.Bids), Prefetch.AddressOf(found.Book.Asks));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddQuote(Order? buy, Order? sell) => (bid, ask) = (Prefetch.AddressOf(buy), Prefetch.AddressOf(sell));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Fetch()
    {
        if (series != 0)
        {
            Prefetch.Lines(series, Series.Bytes);
            Prefetch.Lines(bids, BookSide.Bytes);
            Prefetch.Lines(asks, BookSide.Bytes);
        }

        if ((bid | ask) != 0)
        {
            Prefetch.Lines(bid, Order.Bytes);
            Prefetch.Lines(ask, Order.Bytes);
        }
    }
}
