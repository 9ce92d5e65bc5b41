using System.Text;

namespace NomCloud.Files;

/// <summary>A table as a user saved it: delimited text or a workbook, told apart by content.</summary>
/// <param name="Open">
/// Gives a new seekable stream each time, since an ambiguous value is settled by reading ahead.
/// </param>
public sealed record UserFile(string Name, Func<Stream> Open)
{
    /// <summary>For text with no byte-order mark that is not UTF-8.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>Null leaves it to the file's own numbers.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>Null leaves it to the file's own dates.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>
    /// Headers that the user has named for columns. They come before the usual spellings; an empty one leaves the
    /// column unread.
    /// </summary>
    internal IReadOnlyDictionary<Column, string> Headers { get; init; } = new Dictionary<Column, string>();

    /// <summary>Hears of each row that is passed over and each assumption that is made.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>A workbook's strings are held in memory whole, at several times their unpacked size.</summary>
    public long MostUnpackedBytes { get; init; } = 1L << 30;

    /// <summary>In characters of text. The reader's buffers grow to many times the longest row, and are kept.</summary>
    public int LongestRow { get; init; } = 16_000_000;

    /// <summary>An upload, which shares its process with other people's requests.</summary>
    public static UserFile Of(string name, byte[] content) => new(name, () => new MemoryStream(content, writable: false))
    {
        MostUnpackedBytes = 32 << 20,
        LongestRow = 100_000,
    };
}

public enum DecimalMark : byte
{
    Point,
    Comma,
}

public enum DateOrder : byte
{
    MonthFirst,
    DayFirst,
}

/// <summary>A file cannot be used. The message names the place and the cause, and is meant for the user.</summary>
public sealed class UserFileException(string message) : Exception(message);
