using NomCloud.Engine.Disk;
using NomCloud.Engine.Fix.Reports;

namespace NomCloud.Engine.Fix.Sessions;

/// <summary>Reads a port's reports from the first that its store has not sent.</summary>
internal sealed class ReportCursor : IDisposable
{
    private readonly ReportLog log;
    private readonly SessionStore store;
    private readonly LogReader reader;
    private long? releasedBelow;

    public ReportCursor(ReportLog log, SessionStore store)
    {
        (this.log, this.store) = (log, store);
        reader = log.ReadFrom(Math.Min(store.NextReport, log.Next));

        // The two disagree only if one was lost or restored without the other.
        store.NextReport = Math.Clamp(store.NextReport, reader.Next, log.Next);
    }

    public long End => log.Next;

    private bool IsBehind => store.NextReport < End;

    public Task WaitAsync(CancellationToken ct) => log.Grown.UntilAsync(() => IsBehind, ct);

    /// <summary>Hands over the next few reports, which count as sent with the store's next flush.</summary>
    public void Send(Action<string> send)
    {
        const int reportsPerFlush = 512;
        for (var goal = store.NextReport + reportsPerFlush; IsBehind && store.NextReport < goal;)
        {
            var frame = reader.ReadWritten();
            var body = frame.Body;
            for (var number = frame.First; number < frame.Next; number++)
            {
                if (body.TakeText() is var report && number >= store.NextReport)
                {
                    send(report);
                    store.NextReport = number + 1;
                }
            }
        }
    }

    /// <summary>After the store's flush: frees the disk of what it now holds.</summary>
    public void Release()
    {
        if (reader.Segment is { } segment && segment != releasedBelow)
        {
            log.Release(Math.Min(segment, store.NextReport));
            releasedBelow = segment;
        }
    }

    public void Dispose() => reader.Dispose();
}
