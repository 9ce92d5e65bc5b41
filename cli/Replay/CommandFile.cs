using NomCloud.Contracts;
using NomCloud.Matching;

namespace NomCloud.Cli.Replay;

/// <summary>
/// The commands of a replay file, in order. Blank lines and lines that start with # or // are skipped.
/// </summary>
internal sealed class CommandFile(Stream stream, string name) : IDisposable
{
    private readonly Utf8Lines lines = new(stream, CommandReader.LongestLine);
    private readonly CommandReader reader = new();
    private DateTimeOffset last;

    public bool WouldWait => lines.WouldWait;

    /// <exception cref="UnusableInputException">
    /// The next line is not a command, or its time is missing or goes back.
    /// </exception>
    public bool TryRead(out EngineCommand command)
    {
        while (lines.TryRead(out var line))
        {
            var content = line.Trim(" \t\u001a\0"u8);
            if (line.Length <= CommandReader.LongestLine
                && (content.IsEmpty || content[0] == '#' || content.StartsWith("//"u8)))
            {
                continue;
            }

            if (!reader.TryRead(line, out command, out var fault) || (fault = CheckTime(command)) is not null)
            {
                throw UnusableInputException.At(name, lines.Number, $"{fault.Column}", fault.ToString());
            }

            last = command.At;
            return true;
        }

        command = default;
        return false;
    }

    public void Dispose() => lines.Dispose();

    private CommandFault? CheckTime(in EngineCommand command) =>
        command.Ticks == 0 ? new CommandFault("at", 1, "is required in a replay")
        : command.At >= last ? null
        : new CommandFault("at", 1, $"{EasternTime.Format(command.At)} is before the previous command's "
            + $"{EasternTime.Format(last)}. Sort the file by time");
}
