using System.Text;
using System.Text.Json;

namespace NomCloud.Matching;

/// <summary>Where a field's JSON value lies in its line.</summary>
internal readonly record struct Token(JsonTokenType Type, int Start, int Length);

/// <summary>A field that no command has.</summary>
internal readonly record struct UnknownField(string Name, int Column, Token Value);

/// <summary>Finds the fields of one line of JSON, in one pass and without copying.</summary>
internal static class LineScanner
{
    public const int DeepestNesting = 8;

    private const int LongestFieldName = 64;

    public static int FieldCount { get; } = Enum.GetValues<Field>().Length;

    /// <summary>Fills in a token for each known field and lists the others. Returns the known ones, as bits.</summary>
    public static UInt128 Scan(ReadOnlySpan<byte> line, Span<Token> tokens, List<UnknownField> unknown)
    {
        tokens.Clear();
        return PlainLine.TryScan(line, tokens, out var present) ? present : ScanAnyJson(line, tokens, unknown);
    }

    /// <summary>The same, for a line in any form.</summary>
    public static UInt128 ScanAnyJson(ReadOnlySpan<byte> line, Span<Token> tokens, List<UnknownField> unknown)
    {
        tokens.Clear();
        var json = new Utf8JsonReader(
            line, new JsonReaderOptions { MaxDepth = DeepestNesting, AllowTrailingCommas = true });
        try
        {
            if (!json.Read() || json.TokenType != JsonTokenType.StartObject)
            {
                throw Fault(null, 0, """a command is one JSON object on one line, such as {"type": "tick"}""");
            }

            var present = ScanFields(ref json, tokens, unknown);
            json.Read();
            return present;
        }
        catch (JsonException error)
        {
            var cause = error.Message.Contains("depth to be zero", StringComparison.Ordinal)
                ? "The line ends before its closing bracket, and a command must be all on one line."
                : error.Message.Split(" LineNumber:")[0].Split(" Change the reader options")[0];
            throw Fault(null, error.BytePositionInLine ?? 0, $"not one complete JSON object. {Printable(cause, 200)}");
        }
        catch (InvalidOperationException)
        {
            throw Fault(null, json.TokenStartIndex, "a field's name is not valid UTF-8 text");
        }
    }

    /// <summary>A user's text made safe to quote in a message or a log.</summary>
    public static string Printable(ReadOnlySpan<char> text, int longest = 64)
    {
        var shown = new StringBuilder();
        foreach (var rune in text[..Math.Min(text.Length, longest)].EnumerateRunes())
        {
            shown.Append(Rune.IsControl(rune) ? new Rune('?') : rune);
        }

        return text.Length > longest ? $"{shown}..." : shown.ToString();
    }

    private static UInt128 ScanFields(ref Utf8JsonReader json, scoped Span<Token> tokens, List<UnknownField> unknown)
    {
        Span<char> buffer = stackalloc char[LongestFieldName];
        UInt128 present = 0;
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            var column = json.TokenStartIndex;
            ReadOnlySpan<char> name =
                json.ValueSpan.Length <= buffer.Length ? buffer[..json.CopyString(buffer)] : json.GetString();
            json.Read();
            var (type, start) = (json.TokenType, (int)json.TokenStartIndex);
            json.Skip();
            var token = new Token(type, start, (int)json.BytesConsumed - start);
            if (!Names.TryParse(name, out Field field))
            {
                unknown.Add(Unknown(name, column, token));
            }
            else if (tokens[(int)field].Type != JsonTokenType.None)
            {
                throw Fault(Names.Of(field), column, "appears twice");
            }
            else
            {
                tokens[(int)field] = token;
                present |= UInt128.One << (int)field;
            }
        }

        return present;
    }

    /// <summary>A user's own fields are ignored, but a slip of the finger must not quietly give a default.</summary>
    private static UnknownField Unknown(ReadOnlySpan<char> name, long column, Token value)
    {
        var typed = Printable(name);
        var meant = Names.All<Field>().FirstOrDefault(known => known.Length > 2 && IsOneSlipFrom(typed, known));
        return meant is null or "note" or "comment" or "entry" or "sender"
            ? new UnknownField(typed, (int)column + 1, value)
            : throw Fault(typed, column, $"no such field. Did you mean {meant}?");
    }

    /// <summary>One letter added or dropped, or two swapped; or in a longer name, one changed.</summary>
    private static bool IsOneSlipFrom(string typed, string known)
    {
        ReadOnlySpan<char> one = typed.ToUpperInvariant(), other = known.ToUpperInvariant();
        var same = one.CommonPrefixLength(other);
        one = one[same..];
        other = other[same..];
        while (!one.IsEmpty && !other.IsEmpty && one[^1] == other[^1])
        {
            one = one[..^1];
            other = other[..^1];
        }

        return (one.Length, other.Length) switch
        {
            (0, 1) or (1, 0) => true,
            (1, 1) => known.Length > 4,
            (2, 2) => one[0] == other[1] && one[1] == other[0],
            _ => false,
        };
    }

    private static CommandFaultException Fault(string? field, long offset, string cause) =>
        new(new CommandFault(field, (int)offset + 1, cause));
}
