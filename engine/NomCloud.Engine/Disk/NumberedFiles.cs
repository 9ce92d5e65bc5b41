using System.Globalization;
using System.Text;

namespace NomCloud.Engine.Disk;

/// <summary>
/// A folder of files of one kind, each named for a place in a sequence, and each starting with a line that names
/// its kind and format version.
/// </summary>
internal sealed class NumberedFiles
{
    private readonly byte[] title;

    public NumberedFiles(string data, string kind, int version)
    {
        Kind = kind;
        Folder = Directory.CreateDirectory(Path.Combine(data, kind)).FullName;
        title = Encoding.ASCII.GetBytes($"NomCloud {kind} {version}\n");
    }

    public string Kind { get; }

    public string Folder { get; }

    /// <summary>Where a reader finds the files that are no longer in the folder, if anywhere.</summary>
    public ISegmentArchive? Archive { get; init; }

    public ReadOnlySpan<byte> Title => title;

    public string PathOf(long number) => Path.Combine(Folder, $"{number:D19}.{Kind}");

    /// <summary>In rising order.</summary>
    public List<long> Numbers() =>
    [
        .. from path in Directory.EnumerateFiles(Folder, $"*.{Kind}")
           let number = long.TryParse(Path.GetFileNameWithoutExtension(path), CultureInfo.InvariantCulture, out var n)
               ? n
               : -1
           where number >= 0 && path == PathOf(number)
           orderby number
           select number,
    ];

    /// <summary>Opens a file just past its title.</summary>
    /// <exception cref="InvalidDataException">It is of another kind or version.</exception>
    public FileStream OpenRead(long number)
    {
        var file = Open(number);
        var found = new byte[title.Length];
        file.ReadAtLeast(found, found.Length, throwOnEndOfStream: false);
        if (!Title.SequenceEqual(found))
        {
            file.Dispose();
            throw new InvalidDataException(
                $"{PathOf(number)} does not start with '{Encoding.ASCII.GetString(Title[..^1])}': "
                + "it is damaged, or was written by a newer release.");
        }

        return file;
    }

    private FileStream Open(long number)
    {
        try
        {
            // No buffer: another thread may be appending, or cutting off a write that failed.
            return new FileStream(PathOf(number), FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (FileNotFoundException) when (Archive is not null)
        {
            return Archive.Fetch(this, number);
        }
    }
}
