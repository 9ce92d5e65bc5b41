using Amqp;
using Amqp.Framing;
using Amqp.Types;

namespace NomCloud.Local.Bus;

/// <summary>A message at rest, still encoded as it was sent.</summary>
internal sealed record StoredMessage(byte[] Encoded, TimeSpan? TimeToLive, long Sequence, DateTimeOffset EnqueuedAt)
{
    public uint FailedDeliveries { get; init; }

    public string? DeadLetterReason { get; init; }

    public string? DeadLetterDescription { get; init; }

    public static Message Decode(byte[] encoded) =>
        Message.Decode(new ByteBuffer(encoded, 0, encoded.Length, encoded.Length));

    public StoredMessage Failed() => this with { FailedDeliveries = FailedDeliveries + 1 };

    public Message ForDelivery(DateTimeOffset lockedUntil)
    {
        var message = Decode(Encoded);
        message.Header ??= new Header();
        message.Header.DeliveryCount = FailedDeliveries;
        message.MessageAnnotations ??= new MessageAnnotations();
        message.MessageAnnotations[new Symbol("x-opt-sequence-number")] = Sequence;
        message.MessageAnnotations[new Symbol("x-opt-enqueued-time")] = EnqueuedAt.UtcDateTime;
        message.MessageAnnotations[new Symbol("x-opt-locked-until")] = lockedUntil.UtcDateTime;
        if (DeadLetterReason is not null)
        {
            message.ApplicationProperties ??= new ApplicationProperties();
            message.ApplicationProperties["DeadLetterReason"] = DeadLetterReason;
            message.ApplicationProperties["DeadLetterErrorDescription"] = DeadLetterDescription;
        }

        return message;
    }
}
