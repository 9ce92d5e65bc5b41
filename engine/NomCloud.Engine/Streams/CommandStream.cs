using System.Buffers;
using System.Net.WebSockets;
using System.Threading.Channels;
using NomCloud.Engine.Access;
using NomCloud.Engine.Commands;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Routes;
using NomCloud.Matching;

namespace NomCloud.Engine.Streams;

/// <summary>
/// The inbound half of a stream. Messages of JSON Lines are journaled as they come, without waiting for the last,
/// and each is acknowledged in turn once it is on disk.
/// </summary>
internal sealed class CommandStream(Connection connection, GatewayServices gateway, KeyHolder holder, Protocol protocol)
{
    private const int BatchesInFlight = 64;

    private const WebSocketCloseStatus TryAgainLater = (WebSocketCloseStatus)1013;

    private readonly Channel<(LineBatch? LineBatch, Ack? Ack)> inFlight =
        Channel.CreateBounded<(LineBatch?, Ack?)>(BatchesInFlight);

    private readonly CommandIntake intake = new(gateway, holder, protocol);
    private readonly EventWriter events = new();

    public async Task ReceiveAsync()
    {
        for (var count = 1L; await connection.ReceiveAsync() is { } message; count++)
        {
            while (!message.IsEmpty)
            {
                var length = message.Span.IndexOf((byte)'\n') is >= 0 and var end ? end : message.Length;
                await intake.TakeAsync(message.Span[..length], connection.Ended);
                message = message[Math.Min(length + 1, message.Length)..];
                if (intake.IsFull && !message.IsEmpty)
                {
                    await SubmitAsync(ack: null);
                }
            }

            await SubmitAsync(new Ack("ack", count, intake.Line));
        }
    }

    public async Task AcknowledgeAsync()
    {
        await foreach (var (lineBatch, ack) in inFlight.Reader.ReadAllAsync(connection.Ended))
        {
            try
            {
                await (lineBatch?.Committed ?? Task.CompletedTask);
            }
            catch (EngineUnavailableException error)
            {
                await connection.SendAsync(output => output.WriteLine(intake.NotTaken(lineBatch!, error)));
                throw new StreamEndedException(TryAgainLater, error.Message);
            }

            await connection.SendAsync(output => Answer(lineBatch, ack, output));
        }
    }

    private async ValueTask SubmitAsync(Ack? ack) =>
        await inFlight.Writer.WriteAsync((await intake.SubmitAsync(connection.Ended), ack), connection.Ended);

    private void Answer(LineBatch? lineBatch, Ack? ack, IBufferWriter<byte> output)
    {
        using var batch = lineBatch?.Batch;
        foreach (var (_, refusal) in lineBatch?.Refusals ?? [])
        {
            output.WriteLine(refusal);
        }

        // A participant's rejections are among its numbered lines, with the rest of its events.
        foreach (ref readonly var e in holder.Participant is null && batch is not null ? batch.Events : [])
        {
            if (e.Kind == EventKind.Rejected)
            {
                events.Write(e, output);
            }
        }

        if (ack is not null)
        {
            output.WriteLine(ack);
        }
    }

    /// <param name="Message">Counts the connection's messages from 1.</param>
    /// <param name="Line">The number of that message's last line, counted over the whole connection.</param>
    private sealed record Ack(string Type, long Message, long Line);
}
