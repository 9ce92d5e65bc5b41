using System.Buffers;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using NomCloud.Contracts;
using NomCloud.Engine.Disk;
using NomCloud.Engine.Routes;
using NomCloud.Engine.Sequencing;
using NomCloud.Matching;

namespace NomCloud.Engine.Journal;

/// <summary><c>GET /journal</c>: who sent what and when, as a file that <c>nomcloud replay</c> reads.</summary>
internal static class JournalRoute
{
    private const int FlushBytes = 64 << 10;

    public static void Map(AuthorizedRoutes routes, GroupCommit journal, string data) =>
        routes.For([Role.Operator], HttpMethods.Get, "/journal", async (context, _) =>
        {
            var from = context.Number("from") ?? 1;
            var to = Math.Min(context.Number("to") ?? long.MaxValue, journal.Sequence);
            using var reader = new LogReader(Recovery.JournalIn(data), from);
            var output = context.Response.BodyWriter;
            context.Response.ContentType = JsonLines.MediaType;
            await context.Response.StartAsync(context.RequestAborted);
            var (writer, line) = (new CommandWriter(), new ArrayBufferWriter<byte>());
            while (reader.Next <= to)
            {
                var frame = reader.ReadWritten();
                foreach (var batch in frame.Next > from ? Batch.AllIn(frame) : [])
                {
                    var entries = Enumerable.Range(0, batch.Count).Select(index => batch[index]);
                    foreach (var entry in entries.Where(entry => entry.Sequence >= from && entry.Sequence <= to))
                    {
                        line.ResetWrittenCount();
                        writer.Write(entry.Command, line);
                        var origin = new { Entry = entry.Sequence, Sender = batch.Sender.Name };
                        output.Write(JsonSerializer.SerializeToUtf8Bytes(origin, WireJson.Options).AsSpan(..^1));
                        output.Write(","u8);
                        output.Write(line.WrittenSpan[1..]);
                    }

                    batch.Dispose();
                }

                if (output.UnflushedBytes >= FlushBytes)
                {
                    await output.FlushAsync(context.RequestAborted);
                }
            }
        });
}
