using System.Buffers;
using NomCloud.Engine.Disk;

namespace NomCloud.Engine.Publishing;

/// <summary>A bus message as it waits in the outbox.</summary>
/// <param name="TraceParent">The W3C trace context of the request behind it, or empty.</param>
/// <param name="Body">The message as JSON.</param>
internal readonly record struct OutboxRecord(
    string Underlying, long Sequence, string MessageId, string TraceParent, ReadOnlyMemory<byte> Body)
{
    public static OutboxRecord Take(ref ReadOnlyMemory<byte> bytes) =>
        new(bytes.TakeText(), bytes.TakeNumber(), bytes.TakeText(), bytes.TakeText(), bytes.TakeBytes());

    public void Put(IBufferWriter<byte> bytes)
    {
        bytes.PutText(Underlying);
        bytes.PutNumber(Sequence);
        bytes.PutText(MessageId);
        bytes.PutText(TraceParent);
        bytes.PutBytes(Body.Span);
    }
}
