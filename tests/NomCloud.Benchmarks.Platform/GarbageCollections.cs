using System.Diagnostics.Tracing;

namespace NomCloud.Benchmarks.Platform;

/// <summary>Times the runtime's pauses from now on, to tell its stalls from the engine's.</summary>
internal sealed class GarbageCollections : EventListener
{
    private DateTime? suspendedAt;
    private TimeSpan longest;

    public double LongestPauseMilliseconds => Math.Round(longest.TotalMilliseconds, 1);

    protected override void OnEventSourceCreated(EventSource eventSource)
    {
        if (eventSource.Name == "Microsoft-Windows-DotNETRuntime")
        {
            const EventKeywords collections = (EventKeywords)1;
            EnableEvents(eventSource, EventLevel.Informational, collections);
        }
    }

    protected override void OnEventWritten(EventWrittenEventArgs eventData)
    {
        if (eventData.EventName == "GCSuspendEEBegin_V1")
        {
            suspendedAt = eventData.TimeStamp;
        }
        else if (eventData.EventName == "GCRestartEEEnd_V1" && eventData.TimeStamp - suspendedAt is { } pause)
        {
            longest = pause > longest ? pause : longest;
        }
    }
}
