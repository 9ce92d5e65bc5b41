using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace NomCloud.Files;

/// <summary>The rows of one sheet of a workbook, with its numbers and dates spelled in one unambiguous way.</summary>
internal sealed class SheetRows : IRows
{
    private const long MostCells = 100_000_000;
    private const int MostTimesPacked = 200;

    private readonly IExcelDataReader reader;
    private string?[] texts = [];

    // The reader asks for a Windows code page even when the workbook has no use for one.
    static SheetRows() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    private SheetRows(IExcelDataReader reader) => this.reader = reader;

    public char? Separator => null;

    public long Line { get; private set; }

    public int Count => texts.Length;

    public double Progress => (double)Line / Math.Max(1, reader.RowCount);

    public bool IsHidden => reader.VisibleState is "hidden" or "veryhidden";

    public string SheetName => reader.Name;

    public int SheetCount => reader.ResultsCount;

    public ReadOnlySpan<char> this[int index] => index < Count ? UserText.Trim(texts[index] ??= Spell(index)) : [];

    /// <summary>By the signature of a zip archive (xlsx) or a compound file (xls).</summary>
    public static bool IsWorkbook(ReadOnlySpan<byte> start) =>
        start.StartsWith("PK\u0003\u0004"u8) || start is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <exception cref="InvalidDataException">The file is not a workbook that can be read.</exception>
    public static SheetRows Open(Stream stream, long mostUnpackedBytes)
    {
        try
        {
            return Guarded(() =>
                new SheetRows(ExcelReaderFactory.CreateReader(OfModestSize(stream, mostUnpackedBytes))));
        }
        catch (InvalidDataException)
        {
            stream.Dispose();
            throw;
        }
    }

    public bool IsNumber(int index) => index < Count && reader.GetValue(index) is double or int;

    public bool Read()
    {
        if (++Line * reader.FieldCount > MostCells)
        {
            throw new InvalidDataException($"the sheet spans more than {MostCells:N0} cells; save it as CSV");
        }

        var read = Guarded(reader.Read);
        texts = new string?[read ? reader.FieldCount : 0];
        return read;
    }

    /// <summary>Moves to the next sheet that is not hidden.</summary>
    public bool NextSheet()
    {
        Line = 0;
        return Guarded(reader.NextResult) && (!IsHidden || NextSheet());
    }

    public void Dispose() => reader.Dispose();

    // A damaged workbook surfaces as almost any exception of the zip, XML or Excel readers.
    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new InvalidDataException(
                $"it cannot be read as a workbook ({UserText.Printable(error.Message)})", error);
        }
    }

    private static Stream OfModestSize(Stream stream, long mostUnpackedBytes)
    {
        if (stream.ReadByte() == 'P')
        {
            using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            var most = Math.Clamp(stream.Length * MostTimesPacked, 1 << 24, mostUnpackedBytes);
            if (archive.Entries.Sum(entry => (decimal)entry.Length) > most)
            {
                throw new InvalidDataException($"it unpacks to more than {most >> 20} MB; save it as CSV");
            }
        }

        stream.Position = 0;
        return stream;
    }

    private string Spell(int index) => reader.GetValue(index) switch
    {
        null => reader.GetCellError(index) is { } error ? $"#{error}" : "",
        double number => number.ToString(double.IsInteger(number) ? "F0" : "G15", CultureInfo.InvariantCulture),
        DateTime moment => moment.ToString(
            moment.Year <= 1904 ? "HH:mm:ss.FFF" : moment == moment.Date ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFF",
            CultureInfo.InvariantCulture),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
    };
}
