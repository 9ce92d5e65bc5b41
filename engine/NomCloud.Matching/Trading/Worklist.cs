using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>
/// A list that nearly every command fills and empties. Unlike a <see cref="List{T}"/> it is held inline, and is not
/// wiped when it is cleared.
/// </summary>
internal struct Worklist<T>()
{
    private T[] items = new T[16];

    public int Count { get; private set; }

    public readonly ReadOnlySpan<T> Items => new(items, 0, Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (Count == items.Length)
        {
            Array.Resize(ref items, 2 * Count);
        }

        items[Count++] = item;
    }

    public void Clear() => Count = 0;
}
