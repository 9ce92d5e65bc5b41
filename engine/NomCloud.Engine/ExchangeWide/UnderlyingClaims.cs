using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using NomCloud.Engine.Faults;
using NomCloud.Matching;

namespace NomCloud.Engine.ExchangeWide;

/// <summary>Keeps an underlying to one engine. On two it would have two books, and two trades with each id.</summary>
internal sealed partial class UnderlyingClaims(SharedTable table, string engine, ILogger logger)
{
    private readonly ConcurrentDictionary<string, bool> ours = [];
    private readonly Outage outage = new("The exchange-wide table of underlyings", logger);

    /// <summary>
    /// The name that a command would list here for the first time, or null. A series' root counts as an underlying, or
    /// one symbol could be on two engines under different classes.
    /// </summary>
    public string? NewNameIn(Instruction? command) => command switch
    {
        SetClass change when !ours.ContainsKey(change.Underlying) && !WillBeRejected(change) => change.Underlying,
        ListSeries { Series.Root: var root, Underlying: { } underlying }
            when !ours.ContainsKey(root) && ours.ContainsKey(underlying) => root,
        _ => null,
    };

    /// <summary>Why this engine may not list a new name, or null if it may.</summary>
    /// <exception cref="EngineUnavailableException">Storage does not answer.</exception>
    public async ValueTask<string?> RefusalAsync(string underlying, CancellationToken cancellation)
    {
        try
        {
            if (await table.ClaimAsync(underlying, engine, cancellation) is var owner && owner != engine)
            {
                return $"{underlying} is listed on the engine named '{owner}', and cannot be on two.";
            }
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            throw new EngineUnavailableException(
                $"Storage is not answering, so it is not known whether another engine lists {underlying}.", error);
        }

        ours[underlying] = true;
        return null;
    }

    /// <summary>Takes the book's classes as this engine's, before any line is admitted.</summary>
    public void Adopt(IEnumerable<string> listed)
    {
        foreach (var underlying in listed)
        {
            ours[underlying] = true;
        }
    }

    /// <summary>Claims the adopted classes, which may have been listed while the engine was on its own.</summary>
    public async Task ClaimAdoptedAsync(CancellationToken stop)
    {
        for (var left = new Queue<string>(ours.Keys); left.TryPeek(out var underlying);)
        {
            try
            {
                if (await table.ClaimAsync(underlying, engine, stop) is var owner && owner != engine)
                {
                    LogListedTwice(underlying, engine, owner);
                }

                outage.Worked();
                left.Dequeue();
            }
            catch (Exception error) when (!stop.IsCancellationRequested)
            {
                outage.Failed(error);
                await Task.Delay(outage.Pause, stop);
            }
        }
    }

    // A claim is for good, so a line that lists nothing must make none. An empty book judges a new class as ours will.
    private static bool WillBeRejected(SetClass change)
    {
        var events = new EventBuffer();
        new MatchingEngine().Apply(EngineCommand.Of(change), events);
        return events.Events is [{ Kind: EventKind.Rejected }];
    }

    [LoggerMessage(LogLevel.Error, "{Underlying} is listed on two engines, {Engine} and {Other}")]
    private partial void LogListedTwice(string underlying, string engine, string other);
}
