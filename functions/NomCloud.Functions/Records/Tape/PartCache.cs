namespace NomCloud.Functions.Records.Tape;

/// <summary>
/// Keeps the decoded parts that were used last, up to a weight of about 100 MB. A part never changes once the head
/// has named it, so nothing here goes stale.
/// </summary>
internal sealed class PartCache
{
    /// <summary>In entries, of about 100 bytes each.</summary>
    private const int Capacity = 1_000_000;
    private const int WeightOfAKey = 16;

    private readonly Lock gate = new();
    private readonly LinkedList<Item> byUse = [];
    private readonly Dictionary<PartKey, LinkedListNode<Item>> byKey = [];
    private long weight;

    public T? Find<T>(PartKey key)
        where T : class
    {
        lock (gate)
        {
            if (!byKey.TryGetValue(key, out var node))
            {
                return null;
            }

            byUse.Remove(node);
            byUse.AddLast(node);
            return node.Value.Part as T;
        }
    }

    public void Keep(PartKey key, object part, int entries)
    {
        var node = new LinkedListNode<Item>(new Item(key, part, entries + WeightOfAKey));
        lock (gate)
        {
            if (byKey.TryAdd(key, node))
            {
                byUse.AddLast(node);
                weight += node.Value.Weight;
            }

            while (weight > Capacity && byUse.First is { Value: var oldest })
            {
                byUse.RemoveFirst();
                byKey.Remove(oldest.Key);
                weight -= oldest.Weight;
            }
        }
    }

    private sealed record Item(PartKey Key, object Part, int Weight);
}

/// <param name="After">Tells apart two slices of one name and one end, written before and after a restart.</param>
internal readonly record struct PartKey(string Blob, PartAddress Address, TapePosition After = default);
