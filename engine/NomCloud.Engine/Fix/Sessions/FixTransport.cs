using System.Buffers;
using System.Text;
using NomCloud.Engine.Fix.Messages;

namespace NomCloud.Engine.Fix.Sessions;

/// <summary>A client's connection as whole messages. What is sent is held until <see cref="FlushAsync"/>.</summary>
internal sealed class FixTransport(Stream stream, TimeSpan writeTimeout)
{
    // What is read at once shares its flushes.
    private const int ReadBytes = 64 << 10;
    private const int WriteBytes = 64 << 10;

    private readonly MessageFramer framer = new();
    private readonly byte[] incoming = new byte[ReadBytes];
    private ArrayBufferWriter<byte> outgoing = new();
    private Task<int>? reading;

    /// <summary>
    /// Ends when more bytes have come or the client has closed. It is the same task until <see cref="Accept"/>.
    /// </summary>
    public Task Readable(CancellationToken ct) => reading ??= stream.ReadAsync(incoming, ct).AsTask();

    /// <summary>Takes in the bytes, once <see cref="Readable"/> has ended.</summary>
    /// <returns>False if the client has closed.</returns>
    /// <exception cref="IOException">The connection failed.</exception>
    public bool Accept()
    {
        (var read, reading) = (reading!, null);
        var bytes = read.GetAwaiter().GetResult();
        framer.Add(incoming.AsSpan(0, bytes));
        return bytes > 0;
    }

    /// <summary>The next whole message that has come, if any. Garbled ones are passed over.</summary>
    public FixMessage? Take() => framer.Take();

    /// <summary>Null if the client closes without one.</summary>
    /// <exception cref="ProtocolException">The first bytes are not a sound message.</exception>
    public async Task<FixMessage?> FirstMessageAsync(CancellationToken ct)
    {
        while (true)
        {
            await Readable(ct);
            if (!Accept())
            {
                return null;
            }

            var message = Take();
            if (framer.HasDiscarded)
            {
                throw new ProtocolException("The first message is not FIX, or its length or checksum is wrong.");
            }

            if (message is not null)
            {
                return message;
            }
        }
    }

    public void Send(string message) => Encoding.Latin1.GetBytes(message, outgoing);

    /// <exception cref="IOException">The connection failed, or the client has stopped reading.</exception>
    public async Task FlushAsync(CancellationToken ct)
    {
        for (var rest = outgoing.WrittenMemory; !rest.IsEmpty; rest = rest[Math.Min(rest.Length, WriteBytes)..])
        {
            using var limit = CancellationTokenSource.CreateLinkedTokenSource(ct);
            limit.CancelAfter(writeTimeout);
            try
            {
                await stream.WriteAsync(rest[..Math.Min(rest.Length, WriteBytes)], limit.Token);
            }
            catch (OperationCanceledException) when (!ct.IsCancellationRequested)
            {
                throw new IOException("The client has stopped reading.");
            }
        }

        outgoing.ResetWrittenCount();
        outgoing = outgoing.Capacity > 4 * WriteBytes ? new() : outgoing;
    }
}
