using System.Diagnostics.CodeAnalysis;

namespace NomCloud.Engine.Sequencing;

/// <summary>
/// A dictionary that a snapshot can read at leisure, however large it is. While it is frozen, changes are kept beside
/// it. Values must be immutable. Thread-safe.
/// </summary>
internal sealed class FreezableMap<TKey, TValue>
    where TKey : notnull
{
    private const int ChangesSettledAtOnce = 256;

    private readonly Lock sync = new();
    private readonly Dictionary<TKey, TValue> settled = [];
    private Dictionary<TKey, (TValue? Value, bool IsRemoval)>? changes;
    private bool isFrozen;

    /// <summary>How many entries it has in memory. One that changed while it was frozen counts twice.</summary>
    public long Held
    {
        get
        {
            lock (sync)
            {
                return (long)settled.Count + (changes?.Count ?? 0);
            }
        }
    }

    public bool TryGet(TKey key, [MaybeNullWhen(false)] out TValue value)
    {
        lock (sync)
        {
            if (changes is not null && changes.TryGetValue(key, out var change))
            {
                value = change.Value;
                return !change.IsRemoval;
            }

            return settled.TryGetValue(key, out value);
        }
    }

    public void Set(TKey key, TValue value) => Change(key, (value, IsRemoval: false));

    public void Remove(TKey key) => Change(key, (default, IsRemoval: true));

    public void RemoveAll(Func<TValue, bool> goes)
    {
        lock (sync)
        {
            foreach (var key in settled.Keys.Concat(changes?.Keys.AsEnumerable() ?? []).ToList())
            {
                if (TryGet(key, out var value) && goes(value))
                {
                    Remove(key);
                }
            }
        }
    }

    /// <summary>Fixes the entries as they are, for one reader at a time, which must dispose of them.</summary>
    public Frozen Freeze()
    {
        // A snapshot that failed may never have read its entries.
        Thaw();
        lock (sync)
        {
            (isFrozen, changes) = (true, []);
            return new Frozen(this);
        }
    }

    private void Thaw()
    {
        lock (sync)
        {
            isFrozen = false;
        }

        // From here on the changes are only removed, which an enumerator allows.
        var keys = changes?.Keys.GetEnumerator();
        while (keys is { } next && SettleSome(ref next))
        {
            keys = next;
            Thread.Yield();
        }
    }

    private bool SettleSome(ref Dictionary<TKey, (TValue? Value, bool IsRemoval)>.KeyCollection.Enumerator keys)
    {
        lock (sync)
        {
            for (var count = 0; count < ChangesSettledAtOnce && keys.MoveNext(); count++)
            {
                Change(keys.Current, changes![keys.Current]);
            }

            changes = changes!.Count > 0 ? changes : null;
            return changes is not null;
        }
    }

    private void Change(TKey key, (TValue? Value, bool IsRemoval) change)
    {
        lock (sync)
        {
            if (isFrozen)
            {
                changes![key] = change;
                return;
            }

            changes?.Remove(key);
            if (change.IsRemoval)
            {
                settled.Remove(key);
            }
            else
            {
                settled[key] = change.Value!;
            }
        }
    }

    internal sealed class Frozen(FreezableMap<TKey, TValue> map) : IDisposable
    {
        public IReadOnlyDictionary<TKey, TValue> Entries => map.settled;

        public void Dispose() => map.Thaw();
    }
}
