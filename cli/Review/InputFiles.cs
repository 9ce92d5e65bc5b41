namespace NomCloud.Cli.Review;

/// <summary>
/// Opens the files named on the command line. What comes through a pipe is kept, to be read more than once.
/// </summary>
internal sealed class InputFiles : IDisposable
{
    private readonly List<string> copies = [];

    public Func<Stream> Opener(string path)
    {
        if (Directory.Exists(path))
        {
            throw new UnusableInputException($"{path}: it is a folder, not a file");
        }

        try
        {
            using var source = path == "-" ? Console.OpenStandardInput() : Open(path);
            if (source.CanSeek)
            {
                return () => Open(path);
            }

            var copy = Path.GetTempFileName();
            copies.Add(copy);
            using var target = File.OpenWrite(copy);
            source.CopyTo(target);
            return () => Open(copy);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = error is FileNotFoundException or DirectoryNotFoundException ? "no such file" : error.Message;
            throw new UnusableInputException($"{path}: {cause}");
        }
    }

    public void Dispose() => copies.ForEach(File.Delete);

    // Sharing with writers lets a file be read while a spreadsheet has it open.
    private static FileStream Open(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
}
