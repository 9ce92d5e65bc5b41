using System.Text;

namespace NomCloud.Files;

/// <summary>A table as a user saved it: delimited text, a workbook or a log, told apart by content.</summary>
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

    /// <summary>The zone of this file's times that name none. It overrules the zone of the file's layout.</summary>
    public Zone? Zone { get; init; }

    /// <summary>Stands in for Eastern: the zone of times for which not even the layout names one.</summary>
    public Zone? DefaultZone { get; init; }

    /// <summary>The series of every row, for a file that names none.</summary>
    public OptionSeries? Series { get; init; }

    public NamedHeaders Headers { get; init; } = NamedHeaders.None;

    /// <summary>A row that cannot be read is passed over with a warning, and does not stop the file.</summary>
    public bool SkipsBadRows { get; init; }

    public bool MayBeCompressed { get; init; } = true;

    /// <summary>Hears of each assumption that is made.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>A workbook's strings are held in memory whole, at several times their unpacked size.</summary>
    public long MostUnpackedBytes { get; init; } = 1L << 30;

    /// <summary>In characters of text. The reader's buffers grow to many times the longest row, and are kept.</summary>
    public int LongestRow { get; init; } = 16_000_000;

    /// <summary>An upload, which shares its process with other people's requests.</summary>
    public static UserFile Of(string name, byte[] content) => new(name, () => new MemoryStream(content, false))
    {
        MayBeCompressed = false,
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
public sealed class UserFileException(string message) : Exception(message)
{
    /// <summary>The fault lies in one row, and the rest of the file can be read without it.</summary>
    internal bool IsInOneRow { get; init; }

    /// <summary>The option of the review command that would mend it.</summary>
    internal string? Option { get; init; }
}
