namespace NomCloud.Rules;

/// <summary>Finding one's place in lists that are in tape order.</summary>
internal static class TapeOrder
{
    /// <summary>The place after everything that happened at an instant.</summary>
    public static TapePosition EndOf(DateTimeOffset instant) => new(instant, long.MaxValue);

    public static TapePosition JustAfter(this TapePosition position) =>
        position with { Sequence = position.Sequence + 1 };

    /// <summary>How many entries are strictly earlier than a moment.</summary>
    /// <param name="within">Where the answer is known to lie.</param>
    public static int CountBefore<T>(
        this IReadOnlyList<T> entries, TapePosition moment, Func<T, TapePosition> positionOf, Range? within = null)
    {
        var (low, high) = within is { } range ? (range.Start.Value, range.End.Value) : (0, entries.Count);
        while (low < high)
        {
            var middle = low + ((high - low) / 2);
            (low, high) = positionOf(entries[middle]) < moment ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
