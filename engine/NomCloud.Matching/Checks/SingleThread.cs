using System.Diagnostics;

namespace NomCloud.Matching;

/// <summary>Asserts, in a Debug build, that no two threads are ever inside the engine together.</summary>
internal sealed class SingleThread
{
    private const string Remedy = "Another thread is using this engine, or a command threw. One thread must own it.";

    private int inside;

    [Conditional("DEBUG")]
    public void Enter() =>
        Debug.Assert(Interlocked.Exchange(ref inside, Environment.CurrentManagedThreadId) == 0, Remedy);

    [Conditional("DEBUG")]
    public void Leave() =>
        Debug.Assert(Interlocked.Exchange(ref inside, 0) == Environment.CurrentManagedThreadId, Remedy);

    [Conditional("DEBUG")]
    public void AssertIdle() => Debug.Assert(Volatile.Read(ref inside) == 0, Remedy);
}
