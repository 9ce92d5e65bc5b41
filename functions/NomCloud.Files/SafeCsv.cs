using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;

namespace NomCloud.Files;

/// <summary>Writes RFC 4180 rows that a spreadsheet opens without running anything in them.</summary>
public static partial class SafeCsv
{
    // With semicolons and tabs, which are the separator where a spreadsheet expects another dialect.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");
    private static readonly SearchValues<char> EndACell = SearchValues.Create(";\t\r\n");

    public static string Row(params IEnumerable<string?> cells)
    {
        var row = new ArrayBufferWriter<byte>();
        WriteRow(row, [.. cells]);
        return Encoding.UTF8.GetString(row.WrittenSpan);
    }

    /// <summary>Writes the same row as UTF-8.</summary>
    public static void WriteRow(IBufferWriter<byte> output, params ReadOnlySpan<string?> cells)
    {
        for (var index = 0; index < cells.Length; index++)
        {
            var (text, quoted) = Field(cells[index]);
            var room = output.GetSpan(Encoding.UTF8.GetMaxByteCount(text.Length) + "\"\",".Length);
            var length = text.Length == 0 ? 0 : Encoding.UTF8.GetBytes(text, room[(quoted ? 1 : 0)..]);
            if (quoted)
            {
                room[0] = room[length + 1] = (byte)'"';
                length += 2;
            }

            room[length] = (byte)',';
            output.Advance(index < cells.Length - 1 ? length + 1 : length);
        }

        output.Write("\r\n"u8);
    }

    private static (string Text, bool Quoted) Field(string? text)
    {
        if (string.IsNullOrEmpty(text))
        {
            return ("", false);
        }

        text = MayStartAFormula(text) ? Defused(text) : text;
        return text.AsSpan().ContainsAny(NeedQuotes) ? (text.Replace("\"", "\"\""), true) : (text, false);
    }

    // Much quicker than the pattern. Hardly a cell begins, in any dialect, with other than a word, a number or a §.
    private static bool MayStartAFormula(ReadOnlySpan<char> text)
    {
        while (text.TrimStart(' ') is [var first, .. var rest])
        {
            if (!char.IsAsciiLetterOrDigit(first) && first != '§')
            {
                return true;
            }

            text = rest.IndexOfAny(EndACell) is >= 0 and var end ? rest[(end + 1)..] : [];
        }

        return false;
    }

    // An apostrophe goes before a formula's first character, wherever any dialect might take a cell to begin.
    private static string Defused(string text) =>
        NegativeNumber().IsMatch(text) ? text : FormulaStart().Replace(text, "'$&");

    [GeneratedRegex("""[-=+@\uff1d\uff0b\uff0d\uff20](?<=(^|[;\t\r\n])[ "\0\u00a0]*.)""")]
    private static partial Regex FormulaStart();

    [GeneratedRegex(@"^-[0-9]+(\.[0-9]+)?\z")]
    private static partial Regex NegativeNumber();
}
