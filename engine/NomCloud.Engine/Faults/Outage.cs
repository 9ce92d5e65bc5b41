using Microsoft.Extensions.Logging;

namespace NomCloud.Engine.Faults;

/// <summary>
/// Whether something that the engine depends on is down. It is logged when that changes, not at each try.
/// </summary>
internal sealed partial class Outage(string service, ILogger logger)
{
    private static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(5);

    private int failures;

    public bool IsOn => Volatile.Read(ref failures) > 0;

    /// <summary>The latest cause, or null while it works.</summary>
    public string? Fault { get => IsOn ? field : null; private set; }

    /// <summary>How long to wait before the next try.</summary>
    public TimeSpan Pause => failures > 5 ? LongestPause : ShortestPause * (1 << failures);

    public void Failed(Exception error)
    {
        var cause = Fault = error.GetBaseException().Message;
        if (Interlocked.Increment(ref failures) == 1)
        {
            LogDown(service, cause);
        }
    }

    public void Worked()
    {
        if (IsOn && Interlocked.Exchange(ref failures, 0) > 0)
        {
            LogBack(service);
        }
    }

    /// <summary>Repeats a write that must not be dropped, until it succeeds or the engine stops.</summary>
    public void RetryUntilWritten(Action write, CancellationToken stopping)
    {
        while (true)
        {
            try
            {
                write();
                Worked();
                return;
            }
            catch (IOException error) when (!stopping.IsCancellationRequested)
            {
                Failed(error);
                stopping.WaitHandle.WaitOne(Pause);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Service} is failing, and the engine will keep trying: {Cause}")]
    private partial void LogDown(string service, string cause);

    [LoggerMessage(LogLevel.Information, "{Service} works again")]
    private partial void LogBack(string service);
}
