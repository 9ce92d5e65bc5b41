using System.Buffers;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using NomCloud.Contracts;
using NomCloud.Engine.Disk;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Routes;
using NomCloud.Engine.Sequencing;
using NomCloud.Matching;

namespace NomCloud.Engine.Journal;

/// <summary><c>GET /journal</c>: who sent what and when, as a file that <c>nomcloud replay</c> reads.</summary>
internal sealed class JournalRoute(IBufferWriter<byte> output, FatalEntries fatal)
{
    private const int FlushBytes = 64 << 10;
    private readonly CommandWriter writer = new();
    private readonly ArrayBufferWriter<byte> line = new();

    public static void Map(AuthorizedRoutes routes, GroupCommit commit, NumberedFiles journal, FatalEntries fatal) =>
        routes.For([Role.Operator], HttpMethods.Get, "/journal", async (context, _) =>
        {
            var from = context.Number("from") ?? 1;
            var to = Math.Min(context.Number("to") ?? long.MaxValue, commit.Sequence);
            using var reader = Open(journal, from);
            var output = context.Response.BodyWriter;
            context.Response.ContentType = JsonLines.MediaType;
            await context.Response.StartAsync(context.RequestAborted);
            var route = new JournalRoute(output, fatal);
            while (reader.Next <= to)
            {
                var frame = reader.ReadWritten();
                foreach (var batch in frame.Next > from ? Batch.AllIn(frame) : [])
                {
                    route.Write(batch, from, to);
                    batch.Dispose();
                }

                if (output.UnflushedBytes >= FlushBytes)
                {
                    await output.FlushAsync(context.RequestAborted);
                }
            }
        });

    private static LogReader Open(NumberedFiles journal, long from)
    {
        try
        {
            return new LogReader(journal, from);
        }
        catch (IOException error)
        {
            throw new EngineUnavailableException(error.Message, error);
        }
    }

    // The file holds what the book ran, so that a replay of it gives the same trades.
    private void Write(Batch batch, long from, long to)
    {
        var entries = Enumerable.Range(0, batch.Count).Select(index => batch[index]);
        foreach (var (sequence, command, _) in entries.Where(entry => entry.Sequence >= from && entry.Sequence <= to))
        {
            var mark = fatal.At(sequence) ?? FatalEntries.Mark.None;
            foreach (var closing in mark.Before)
            {
                Write(sequence, "failed timer", closing);
            }

            if (!mark.IsLeftOut)
            {
                Write(sequence, batch.Sender.Name, command);
            }
        }
    }

    private void Write(long sequence, string sender, in EngineCommand command)
    {
        line.ResetWrittenCount();
        writer.Write(command, line);
        var origin = new { Entry = sequence, Sender = sender };
        output.Write(JsonSerializer.SerializeToUtf8Bytes(origin, WireJson.Options).AsSpan(..^1));
        output.Write(","u8);
        output.Write(line.WrittenSpan[1..]);
    }
}
