using Microsoft.Extensions.Logging;
using NomCloud.Engine.Disk;
using NomCloud.Matching;

namespace NomCloud.Engine.Settings;

/// <summary>What a program that embeds the engine may supply.</summary>
public sealed record EngineHooks
{
    public Action<ILoggingBuilder>? Logging { get; init; }

    /// <summary>
    /// For a bus that loses its messages at a restart: the last message that post-trade has stored, by
    /// underlying. Every later one is published again. Without it the engine uses its own record.
    /// </summary>
    public Func<CancellationToken, Task<IReadOnlyDictionary<string, long>>>? StoredSequences { get; init; }

    /// <summary>Opens a log segment for writing. A simulation supplies a disk that fills up or tears writes.</summary>
    public Func<string, FileStream> OpenSegment { get; init; } = LogWriter.OpenSegment;

    /// <summary>Shown the book before any entry is run on it, so that a test can give it a defect.</summary>
    internal Action<MatchingEngine>? BookLoaded { get; init; }
}
