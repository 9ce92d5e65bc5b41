using System.Buffers;
using System.Text;
using QuickFix;

namespace NomCloud.Engine.Fix.Sessions;

/// <summary>A client's connection as whole messages. What is sent is held until <see cref="FlushAsync"/>.</summary>
internal sealed class FixTransport(Stream stream, TimeSpan timeout) : IResponder
{
    public const int LongestMessage = 16 << 10;

    private const int WriteBytes = 64 << 10;

    private readonly Parser parser = new(Encoding.Latin1);
    private readonly byte[] incoming = new byte[LongestMessage];
    private ArrayBufferWriter<byte> outgoing = new();
    private int unparsed;

    /// <summary>Whether the session layer is done with this connection.</summary>
    public bool IsEnded { get; private set; }

    /// <summary>
    /// Waits for more bytes. They are taken in by <see cref="Accept"/>, so that this may run beside the rest.
    /// </summary>
    /// <returns>How many came: none once the client has closed.</returns>
    public Task<int> ReadAsync(CancellationToken ct) => stream.ReadAsync(incoming, ct).AsTask();

    public void Accept(int bytes)
    {
        parser.AddToStream(incoming.AsSpan(0, bytes));
        unparsed += bytes;
    }

    /// <summary>The next whole message that has come, if any.</summary>
    /// <exception cref="ProtocolException">The bytes are not FIX, or the message is too long.</exception>
    public string? Take()
    {
        try
        {
            var whole = parser.ReadFixMessage(out var message);
            unparsed -= message.Length;
            return (whole ? message.Length : unparsed) > LongestMessage
                ? throw new ProtocolException(
                    $"A message is longer than the limit of {LongestMessage} bytes, or is not FIX.")
                : whole ? message : null;
        }
        catch (Exception error) when (error is MessageParseError or ArgumentException)
        {
            throw new ProtocolException("Tag 9 is not a length.");
        }
    }

    /// <summary>Null if the client closes without one.</summary>
    public async Task<string?> FirstMessageAsync(CancellationToken ct)
    {
        while (await ReadAsync(ct) is > 0 and var bytes)
        {
            Accept(bytes);
            if (Take() is { } message)
            {
                return message;
            }
        }

        return null;
    }

    /// <summary>Forgets what was sent since the last flush.</summary>
    public void Discard() => outgoing.ResetWrittenCount();

    public bool Send(string s)
    {
        Encoding.Latin1.GetBytes(s, outgoing);
        return true;
    }

    public void Disconnect() => IsEnded = true;

    /// <exception cref="IOException">The connection failed, or the client has stopped reading.</exception>
    public async Task FlushAsync(CancellationToken ct)
    {
        for (var rest = outgoing.WrittenMemory; !rest.IsEmpty; rest = rest[Math.Min(rest.Length, WriteBytes)..])
        {
            using var limit = CancellationTokenSource.CreateLinkedTokenSource(ct);
            limit.CancelAfter(timeout);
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

/// <summary>
/// The client did something that ends its connection. The message is for the client, and repeats none of its text.
/// </summary>
internal sealed class ProtocolException(string message) : Exception(message);
