using System.Buffers;
using System.Text.RegularExpressions;

namespace NomCloud.Files;

/// <summary>Writes RFC 4180 rows that a spreadsheet opens without running anything in them.</summary>
public static partial class SafeCsv
{
    // With semicolons and tabs, which are the separator where a spreadsheet expects another dialect.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    public static string Row(params IEnumerable<string?> cells) => $"{string.Join(',', cells.Select(Field))}\r\n";

    private static string Field(string? text)
    {
        text = Defused(text ?? "");
        return text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }

    // An apostrophe goes before a formula's first character, wherever any dialect might take a cell to begin.
    private static string Defused(string text) =>
        NegativeNumber().IsMatch(text) ? text : FormulaStart().Replace(text, "'$&");

    [GeneratedRegex("""[-=+@\uff1d\uff0b\uff0d\uff20](?<=(^|[;\t\r\n])[ "\0\u00a0]*.)""")]
    private static partial Regex FormulaStart();

    [GeneratedRegex(@"^-[0-9]+(\.[0-9]+)?\z")]
    private static partial Regex NegativeNumber();
}
