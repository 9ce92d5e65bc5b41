using Amqp;
using Amqp.Framing;
using Amqp.Listener;

namespace NomCloud.Local.Bus;

/// <summary>A client's link for sending to the topic. A batch is stored whole or not at all.</summary>
internal sealed class Sender(Broker broker, Topic topic) : LinkEndpoint
{
    /// <summary>One encoded message in each data section.</summary>
    private const uint BatchFormat = 0x80013700;

    public override void OnMessage(MessageContext messageContext)
    {
        var batch = Unpack(messageContext.Message).Select(encoded =>
        {
            var message = StoredMessage.Decode(encoded);
            TimeSpan? timeToLive = message.Header?.Ttl is < uint.MaxValue and var ms
                ? TimeSpan.FromMilliseconds(ms)
                : null;
            return new Topic.Sent(message.Properties?.GetMessageId()?.ToString(), timeToLive, encoded);
        }).ToList();
        broker.Post(() =>
        {
            topic.Publish(batch);
            messageContext.Complete();
        });
    }

    public override void OnFlow(FlowContext flowContext)
    {
    }

    public override void OnDisposition(DispositionContext dispositionContext)
    {
    }

    private static IEnumerable<byte[]> Unpack(Message message) => (message.Format, message.BodySection) switch
    {
        (BatchFormat, DataList many) => Enumerable.Range(0, many.Count).Select(index => many[index].Binary),
        (BatchFormat, Data one) => [one.Binary],
        _ => [BytesOf(message.Encode())],
    };

    private static byte[] BytesOf(ByteBuffer buffer) => buffer.Buffer.AsSpan(buffer.Offset, buffer.Length).ToArray();
}
