using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>Where the engine appends events. It grows as needed and keeps its memory. Not thread-safe.</summary>
public sealed class EventBuffer(int capacity = 16)
{
    private EngineEvent[] events = new EngineEvent[Math.Max(capacity, 1)];

    public int Count { get; private set; }

    public ReadOnlySpan<EngineEvent> Events => events.AsSpan(0, Count);

    internal ref EngineEvent this[int index] => ref events.AsSpan(0, Count)[index];

    public void Clear() => Count = 0;

    /// <summary>A blank event at the end, to be filled in before the next is appended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ref EngineEvent Append()
    {
        if (Count == events.Length)
        {
            Grow();
        }

        ref var e = ref events[Count++];
        e.Blank();
        return ref e;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow() => Array.Resize(ref events, 2 * events.Length);
}
