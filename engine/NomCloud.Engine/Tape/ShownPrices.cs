using System.Collections.Immutable;
using NomCloud.Contracts;

namespace NomCloud.Engine.Tape;

/// <summary>
/// How many orders and quotes one participant shows at each price on one side of a series. Immutable. One price is by
/// far the commonest case, and takes no memory of its own.
/// </summary>
internal readonly struct ShownPrices
{
    // Each change copies an array, so more prices than this go in a tree.
    private const int MostInArray = 256;

    private readonly Level only;

    /// <summary>An array or a tree, from the lowest price up. Null unless there are two or more.</summary>
    private readonly IReadOnlyList<Level>? several;

    private ShownPrices(Level only) => this.only = only;

    private ShownPrices(Level[] levels)
    {
        only = levels is [var one] ? one : default;
        several = levels.Length == 1 ? null : levels.Length > MostInArray ? ImmutableSortedSet.Create(levels) : levels;
    }

    private ShownPrices(IReadOnlyList<Level> several) => this.several = several;

    public Price? Lowest => (several?[0] ?? only).Shown;

    public Price? Highest => (several?[^1] ?? only).Shown;

    public static ShownPrices Read(BinaryReader state)
    {
        var levels = new Level[state.Read7BitEncodedInt()];
        for (var index = 0; index < levels.Length; index++)
        {
            levels[index] = new Level((int)state.Read7BitEncodedInt64(), state.Read7BitEncodedInt());
        }

        return levels.Length == 0 ? default : new ShownPrices(levels);
    }

    /// <summary>With one order more or fewer at a price.</summary>
    public ShownPrices With(Price? shown, int change)
    {
        if (shown is not { TenThousandths: var amount })
        {
            return this;
        }

        var price = (int)amount;
        if (several is null && (only.Orders == 0 || only.Price == price))
        {
            return new ShownPrices(new Level(price, Math.Max(0, only.Orders + change)));
        }

        if (several is ImmutableSortedSet<Level> tree)
        {
            var orders = (tree.TryGetValue(new Level(price, 0), out var known) ? known.Orders : 0) + change;
            tree = orders > 0 ? tree.Remove(known).Add(new Level(price, orders)) : tree.Remove(known);
            return tree.Count > MostInArray / 2 ? new ShownPrices(tree) : new ShownPrices(tree.ToArray());
        }

        ReadOnlySpan<Level> levels = (Level[]?)several ?? new ReadOnlySpan<Level>(in only);
        var found = levels.BinarySearch(new Level(price, 0));
        var level = new Level(price, (found >= 0 ? levels[found].Orders : 0) + change);
        var lower = levels[..(found >= 0 ? found : ~found)];
        var higher = levels[(found >= 0 ? found + 1 : ~found)..];
        return new ShownPrices(level.Orders > 0 ? [.. lower, level, .. higher] : (Level[])[.. lower, .. higher]);
    }

    public void Write(BinaryWriter state)
    {
        ReadOnlySpan<Level> levels = several as Level[] ?? several?.ToArray()
            ?? new ReadOnlySpan<Level>(in only)[..Math.Sign(only.Orders)];
        state.Write7BitEncodedInt(levels.Length);
        foreach (var level in levels)
        {
            state.Write7BitEncodedInt64(level.Price);
            state.Write7BitEncodedInt(level.Orders);
        }
    }

    private readonly record struct Level(int Price, int Orders) : IComparable<Level>
    {
        public Price? Shown => Orders > 0 ? new Price(Price) : null;

        public int CompareTo(Level other) => Price.CompareTo(other.Price);
    }
}
