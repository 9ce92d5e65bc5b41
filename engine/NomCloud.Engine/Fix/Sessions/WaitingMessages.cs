using NomCloud.Engine.Fix.Messages;

namespace NomCloud.Engine.Fix.Sessions;

/// <summary>Messages that have come and wait for their turn, which behind a gap may be long.</summary>
internal sealed class WaitingMessages
{
    private const int MostBytes = 8 << 20;

    private readonly PriorityQueue<FixMessage, long> messages = new();
    private int bytes;

    /// <exception cref="ProtocolException">Too much has piled up behind a gap that is not filled.</exception>
    public void Add(FixMessage message)
    {
        messages.Enqueue(message, message.Sequence!.Value);
        if ((bytes += message.Length) > MostBytes)
        {
            throw new ProtocolException("Too many messages are out of sequence.");
        }
    }

    /// <summary>The lowest message from a number on. Those below it are forgotten.</summary>
    public FixMessage? First(long from)
    {
        while (messages.TryPeek(out var message, out var number))
        {
            if (number >= from)
            {
                return message;
            }

            bytes -= messages.Dequeue().Length;
        }

        return null;
    }

    public void Clear() => First(long.MaxValue);
}
