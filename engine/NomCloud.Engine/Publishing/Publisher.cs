using Azure.Messaging.ServiceBus;
using Microsoft.Extensions.Logging;
using NomCloud.Engine.Disk;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Sequencing;
using NomCloud.Engine.Settings;

namespace NomCloud.Engine.Publishing;

/// <summary>Moves messages from the outbox to the bus, in order, at whatever pace the bus takes them.</summary>
internal sealed class Publisher
{
    private const int MessagesInMemory = 2_000;

    private readonly Outbox outbox;
    private readonly NumberedFiles log;
    private readonly BusSender? bus;
    private readonly PublishedMark mark;
    private readonly Signal progress = new();
    private readonly Func<CancellationToken, Task<IReadOnlyDictionary<string, long>>>? storedSequences;
    private long next;

    public Publisher(
        Outbox outbox, ISegmentArchive? archive, ServiceBusClient? client, string data, EngineHooks hooks,
        ILogger logger)
    {
        Outage = new Outage("Service Bus", logger);
        (this.outbox, storedSequences) = (outbox, hooks.StoredSequences);
        bus = client is null ? null : new BusSender(client, Outage);
        mark = new PublishedMark(data);
        log = Outbox.FilesIn(data, archive);
    }

    public Outage Outage { get; }

    /// <summary>How many messages the journal has given rise to.</summary>
    public long Messages => outbox.Next - 1;

    /// <summary>How many messages the bus has yet to take.</summary>
    public long Backlog => Math.Max(0, outbox.Next - Volatile.Read(ref next));

    /// <summary>The first message that a restart would send.</summary>
    public long ResumesAt => storedSequences is null ? mark.Read() : 1;

    /// <summary>Finds its place, once the outbox is whole.</summary>
    public void Resume() => next = Math.Min(ResumesAt, outbox.Next);

    public async Task RunAsync(CancellationToken stop)
    {
        if (bus is null)
        {
            return;
        }

        var stored = await ReadStoredAsync(stop);
        while (true)
        {
            try
            {
                await outbox.Grown.UntilAsync(() => outbox.Next > next, stop);
                await PublishAsync(bus, stored, stop);
            }
            catch (Exception error) when (error is IOException or InvalidDataException)
            {
                // The journal can make the outbox again, so this is no reason to stop trading.
                Outage.Failed(error);
                await Task.Delay(Outage.Pause, stop);
            }
            finally
            {
                mark.Save(next);
            }
        }
    }

    /// <summary>Returns when the bus has taken every message that is in the outbox now.</summary>
    public Task CaughtUpAsync(CancellationToken cancellation)
    {
        var end = outbox.Next;
        return progress.UntilAsync(() => Volatile.Read(ref next) >= end, cancellation);
    }

    /// <summary>
    /// Gives a bus that is working the time to take what is left. The rest goes after the next start.
    /// </summary>
    public async ValueTask DrainAsync(CancellationToken outOfTime)
    {
        if (bus is not null && !Outage.IsOn)
        {
            await CaughtUpAsync(outOfTime).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>Sends again, in order, the published messages that a request names, and counts them.</summary>
    public async Task<long> PublishAgainAsync(PublishAgain request, CancellationToken cancellation)
    {
        var sender = bus ?? throw new EngineUnavailableException("The engine has no Service Bus setting.");
        var suffix = $":again:{Guid.NewGuid():N}";
        var end = Volatile.Read(ref next);
        var count = 0L;
        using var reader = new LogReader(log, 1);
        while (reader.Next < end)
        {
            var messages = Gather(reader, end, (_, at, record) => request.Covers(at, record), suffix);
            await sender.SendAsync(messages, cancellation);
            count += messages.Count;
        }

        return count;
    }

    private static List<ServiceBusMessage> Gather(
        LogReader reader, long end, Func<long, DateTimeOffset, OutboxRecord, bool> wanted, string idSuffix)
    {
        var messages = new List<ServiceBusMessage>();
        for (end = Math.Min(end, reader.Next + MessagesInMemory); reader.Next < end;)
        {
            var frame = reader.ReadWritten();
            var bytes = frame.Body;
            for (var number = frame.First; number < frame.Next; number++)
            {
                if (OutboxRecord.Take(ref bytes) is var record && wanted(number, frame.At, record))
                {
                    messages.Add(BusSender.MessageOf(record, idSuffix));
                }
            }
        }

        return messages;
    }

    private async Task PublishAsync(BusSender sender, IReadOnlyDictionary<string, long> stored, CancellationToken stop)
    {
        using var reader = new LogReader(log, next);
        while (true)
        {
            await sender.SendAsync(Gather(reader, outbox.Next, IsNew, idSuffix: ""), stop);
            Volatile.Write(ref next, Math.Max(next, reader.Next));
            progress.Raise();
            mark.SaveIfDue(next);
            await outbox.Grown.UntilAsync(() => outbox.Next > next, stop);
        }

        bool IsNew(long number, DateTimeOffset at, OutboxRecord record) =>
            number >= next && record.Sequence > stored.GetValueOrDefault(record.Underlying);
    }

    private async Task<IReadOnlyDictionary<string, long>> ReadStoredAsync(CancellationToken stop)
    {
        while (storedSequences is not null)
        {
            try
            {
                return await storedSequences(stop);
            }
            catch (Exception error) when (!stop.IsCancellationRequested)
            {
                Outage.Failed(error);
                await Task.Delay(Outage.Pause, stop);
            }
        }

        return new Dictionary<string, long>();
    }
}
