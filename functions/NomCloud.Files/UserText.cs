namespace NomCloud.Files;

/// <summary>Text that came from a user's file.</summary>
public static class UserText
{
    // Besides ordinary spaces: what web pages, fixed-width exports and joined files leave around a value.
    private const string Padding = " \t\r\n\0\u00a0\u202f\u200b\u3000\ufeff";

    internal static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text) =>
        text is [] or [> ' ' and <= '~'] or [> ' ' and <= '~', .., > ' ' and <= '~'] ? text : text.Trim(Padding);

    /// <summary>Only the letters and digits, in lower case: "Trade ID" and "trade_id" have one key.</summary>
    internal static string Key(ReadOnlySpan<char> text)
    {
        var key = text.Length <= Cell.LongestValue ? stackalloc char[Cell.LongestValue] : new char[text.Length];
        var length = 0;
        foreach (var character in text)
        {
            if (char.IsLetterOrDigit(character))
            {
                key[length++] = char.ToLowerInvariant(character);
            }
        }

        return new string(key[..length]);
    }

    /// <summary>The keys of names that are separated by spaces.</summary>
    internal static string[] Keys(string names) =>
        [.. names.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(name => Key(name))];

    /// <summary>Text that cannot break a line or steer a terminal.</summary>
    public static string Printable(string text) =>
        text.Any(IsControl) ? string.Concat(text.Select(character => IsControl(character) ? ' ' : character)) : text;

    /// <summary>A value as a message shows it.</summary>
    internal static string Quoted(ReadOnlySpan<char> text)
    {
        const int shown = 60;
        return $"'{Printable(text.Length > shown ? $"{text[..shown]}..." : text.ToString())}'";
    }

    private static bool IsControl(char character) =>
        char.IsControl(character) || character is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
}
