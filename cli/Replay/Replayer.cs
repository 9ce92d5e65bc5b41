using System.Buffers;
using NomCloud.Matching;

namespace NomCloud.Cli.Replay;

internal enum ReplayStyle
{
    Json,
    Readable,
    Explained,
}

internal static class Replayer
{
    private const int FlushAt = 64 * 1024;

    /// <exception cref="UnusableInputException">
    /// A line is not a command. The events before it have been written.
    /// </exception>
    public static void Run(CommandFile file, Stream output, ReplayStyle style)
    {
        var (engine, events, text) = (new MatchingEngine(), new EventBuffer(), new ArrayBufferWriter<byte>());
        var (json, tape) = (new EventWriter(), new ReadableTape());
        try
        {
            while (file.TryRead(out var command))
            {
                engine.Apply(command, events);
                foreach (ref readonly var e in events.Events)
                {
                    _ = style == ReplayStyle.Json ? json.Write(e, text) : tape.Write(e, text);
                    if (text.WrittenCount >= FlushAt)
                    {
                        Flush();
                    }
                }

                events.Clear();
                if (file.WouldWait)
                {
                    Flush();
                }
            }

            if (style == ReplayStyle.Explained)
            {
                ReadableTape.Explain(engine, text);
            }
        }
        finally
        {
            Flush();
        }

        void Flush()
        {
            output.Write(text.WrittenSpan);
            text.ResetWrittenCount();
        }
    }
}
