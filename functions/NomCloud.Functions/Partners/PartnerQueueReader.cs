using System.Buffers.Text;
using System.Diagnostics;
using System.Text;
using Azure.Storage.Queues.Models;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;
using NomCloud.Functions.Records.DeadLetters;
using NomCloud.Functions.Storage;

namespace NomCloud.Functions.Partners;

/// <summary>Hears at least once, and in any order, of every message that a partner has sent in its own name.</summary>
internal interface IPartnerListener
{
    /// <exception cref="InvalidDataException">The message cannot be used, however often it is tried.</exception>
    Task ReceiveAsync(
        PartnerMessage message, DateTimeOffset receivedAt, DurableTaskClient durable, CancellationToken ct);
}

/// <summary>Repeats what partners may have lost, where no open case would. It is called every few seconds.</summary>
internal interface IPartnerFollowUp
{
    Task FollowUpAsync(IReadOnlyList<string> partners, CancellationToken ct);
}

/// <summary>
/// Reads the partners' queues. A timer does it, because a queue trigger's name is fixed when the app is built, and a
/// new partner should need no release. What cannot be used becomes a dead letter, with its cause.
/// </summary>
internal sealed partial class PartnerQueueReader(
    PartnerDirectory partners,
    PartnerContacts contacts,
    PartnerSender sender,
    UnusableMessages unusable,
    MessageParts parts,
    StorageAccount account,
    DeadLetterStore deadLetters,
    IEnumerable<IPartnerListener> listeners,
    IEnumerable<IPartnerFollowUp> followUps,
    TimeProvider clock,
    ILogger<PartnerQueueReader> log) : IDeadLetterSource
{
    // With a pause of as many seconds as it has had tries, this outlasts half an hour's outage of an engine.
    private const int MostTries = 60;

    // One busy partner keeps the others waiting for no longer than this.
    private static readonly TimeSpan Round = TimeSpan.FromMilliseconds(800);

    public bool Handles(string source) => source.StartsWith(Partner.InboundQueueOf(""), StringComparison.Ordinal);

    public async Task ReadPartnerQueues(DurableTaskClient durable, CancellationToken ct)
    {
        var began = Stopwatch.GetTimestamp();
        await Task.WhenAll((await partners.ListAsync(ct)).Select(async partner =>
        {
            var (queue, more) = (account.PlainQueues.GetQueueClient(partner.InboundQueue), true);
            while (more)
            {
                more = await queue.TakeAsync(message => OpenAsync(partner, message, durable, ct), ct)
                    && Stopwatch.GetElapsedTime(began) < Round;
            }
        }));
    }

    public async Task RetryPartnerQueues(CancellationToken ct)
    {
        var all = await partners.ListAsync(ct);
        await Task.WhenAll([
            .. all.Select(partner => sender.CatchUpAsync(partner, ct)),
            .. followUps.Where(_ => all.Count > 0)
                .Select(followUp => followUp.FollowUpAsync([.. all.Select(partner => partner.Name)], ct)),
        ]);
    }

    public async Task RetryAsync(DeadLetter letter, DurableTaskClient durable, CancellationToken ct)
    {
        var partner = (await partners.ListAsync(ct)).FirstOrDefault(each => each.InboundQueue == letter.Source)
            ?? throw new InvalidDataException("Its sender is no longer a partner.");
        await DeliverAsync(partner, letter.Body, letter.At, durable, ct);
    }

    // Azure's own clients differ on whether they encode by default, and no JSON object is valid Base64.
    private static string TextOf(QueueMessage message) => Base64.IsValid(message.MessageText)
        ? Encoding.UTF8.GetString(Convert.FromBase64String(message.MessageText))
        : message.MessageText;

    private async Task<TimeSpan?> OpenAsync(
        Partner partner, QueueMessage message, DurableTaskClient durable, CancellationToken ct)
    {
        // A filing is received when it enters the queue, however long it then lies there.
        var waited = DateTimeOffset.UtcNow - message.InsertedOn;
        var receivedAt = clock.GetUtcNow() - (waited > TimeSpan.Zero ? waited.Value : TimeSpan.Zero);
        var text = TextOf(message);
        try
        {
            await DeliverAsync(partner, text, receivedAt, durable, ct);
        }
        catch (Exception error)
            when (error is not InvalidDataException && message.DequeueCount < MostTries && !ct.IsCancellationRequested)
        {
            LogFailure(partner.Name, error);
            return TimeSpan.FromSeconds(message.DequeueCount);
        }
        catch (Exception error) when (!ct.IsCancellationRequested)
        {
            var cause = error.Message.Split('\n')[0];
            await deadLetters.ParkAsync(partner.InboundQueue, text, cause, ct);

            // The words of a failure here may name our own addresses.
            await unusable.ReportAsync(
                partner.Name,
                text,
                error is InvalidDataException ? cause : "It failed here each time it was tried.",
                receivedAt,
                ct);
        }

        return null;
    }

    private async Task DeliverAsync(
        Partner partner, string text, DateTimeOffset receivedAt, DurableTaskClient durable, CancellationToken ct)
    {
        var message = ReadFrom(partner, text);
        var part = message as MessagePart;
        if (part is not null)
        {
            if (await parts.AddAsync(part, ct) is not { } whole)
            {
                return;
            }

            message = ReadFrom(partner, whole);
        }

        // A partner that announces itself may not know yet what we speak.
        var (speaks, isNews) = await contacts.HeardAsync(message, receivedAt, ct);
        if (message is Hello hello ? !hello.Answer : isNews)
        {
            await sender.SendAsync(partner.Name, new Hello { Answer = true }, ct);
        }

        foreach (var listener in listeners)
        {
            await listener.ReceiveAsync(message with { Speaks = speaks }, receivedAt, durable, ct);
        }

        await (part is null ? Task.CompletedTask : parts.ForgetAsync(part, ct));
    }

    private static PartnerMessage ReadFrom(Partner partner, string text) =>
        PartnerJson.Read(text) is var message && message.From == partner.Name
            ? message
            : throw new InvalidDataException(
                $"Only {partner.Name} speaks in this queue, and the message's 'from' is not that name.");

    [LoggerMessage(LogLevel.Warning, "A message from partner {Partner} will be tried again")]
    private partial void LogFailure(string partner, Exception error);
}
