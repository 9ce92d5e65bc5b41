namespace NomCloud.Cli.Review;

/// <summary>
/// A list that grows by short segments. One that doubles would copy every item, and take three times their memory.
/// </summary>
internal struct SegmentedList<T>()
{
    private const int SegmentBits = 7;
    private const int SegmentLength = 1 << SegmentBits;

    private T[][] segments = [[]];
    private T[] last = [];

    public int Count { get; private set; }

    public readonly ref T this[int index] => ref segments[index >> SegmentBits][index & (SegmentLength - 1)];

    public void Add(T item)
    {
        var place = Count & (SegmentLength - 1);
        if (place == 0 || place == last.Length)
        {
            Grow();
        }

        last[place] = item;
        Count++;
    }

    // The first segment doubles, since many lists hold only an item or two.
    private void Grow()
    {
        var segment = Count >> SegmentBits;
        if (segment == segments.Length)
        {
            Array.Resize(ref segments, 2 * segment);
        }

        Array.Resize(ref segments[segment], segment == 0 ? Math.Max(4, 2 * Count) : SegmentLength);
        last = segments[segment];
    }
}
