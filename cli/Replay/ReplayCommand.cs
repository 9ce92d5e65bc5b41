using System.CommandLine;

namespace NomCloud.Cli.Replay;

internal sealed class ReplayCommand : Command
{
    public ReplayCommand()
        : base("replay", "Run the matching engine over a JSON Lines file of commands, with no storage or network.")
    {
        var file = new Argument<string>("FILE") { Description = "The commands, one to a line. - is standard input." };
        var json = new Option<bool>("--json") { Description = "Print one JSON event to a line, not a readable tape." };
        var explain = new Option<bool>("--explain")
        {
            Description = "End the readable tape by saying why each series opened as it did, or has not opened.",
        };
        Add(file);
        Add(json);
        Add(explain);
        SetAction(parsed =>
        {
            if (parsed.GetValue(json) && parsed.GetValue(explain))
            {
                throw new UnusableInputException("--explain adds to the readable tape, so it cannot go with --json.");
            }

            var path = parsed.GetRequiredValue(file);
            using var input = Open(path);
            using var output = Console.OpenStandardOutput();
            var style =
                parsed.GetValue(json) ? ReplayStyle.Json
                : parsed.GetValue(explain) ? ReplayStyle.Explained
                : ReplayStyle.Readable;
            using var commands = new CommandFile(input, path == "-" ? "standard input" : path);
            Replayer.Run(commands, output, style);
        });
    }

    private static Stream Open(string path)
    {
        try
        {
            return path == "-"
                ? Console.OpenStandardInput()
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = Directory.Exists(path) ? "this is a folder, not a file"
                : error is FileNotFoundException or DirectoryNotFoundException or ArgumentException ? "no such file"
                : error.Message;
            throw new UnusableInputException($"{path}: {cause}");
        }
    }
}
