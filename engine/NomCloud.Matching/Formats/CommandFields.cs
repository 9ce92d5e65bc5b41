using System.Buffers;
using System.Buffers.Text;
using System.Globalization;
using System.Text;
using System.Text.Json;

namespace NomCloud.Matching;

/// <summary>
/// The fields of one scanned line, read as the types that commands hold. Each reader gives null for a field that is
/// absent or null, and throws a <see cref="CommandFaultException"/> for one that cannot be understood.
/// </summary>
internal readonly ref struct CommandFields(
    ReadOnlySpan<byte> line, ReadOnlySpan<Token> tokens, Interner interner, Span<char> buffer, ref UInt128 unread)
{
    public const int LongestValue = 512;

    private static readonly long HighestPrice = Contracts.Price.Maximum.TenThousandths;
    private static readonly string[] TimeOfDayForms = ["H:mm", "H:mm:ss.FFFFFFF"];

    private readonly ReadOnlySpan<byte> line = line;
    private readonly ReadOnlySpan<Token> tokens = tokens;
    private readonly Span<char> buffer = buffer;
    private readonly ref UInt128 unread = ref unread;

    /// <summary>The fields of the line that nothing has asked for yet, as bits.</summary>
    public UInt128 Unread => unread;

    public bool Has(Field field)
    {
        if (tokens[(int)field].Type == JsonTokenType.None)
        {
            return false;
        }

        unread &= ~(UInt128.One << (int)field);
        return tokens[(int)field].Type != JsonTokenType.Null;
    }

    public Token TokenOf(Field field) => tokens[(int)field];

    /// <summary>A value as it was written, without its quotes.</summary>
    public string Written(Token token) => Encoding.UTF8.GetString(line.Slice(token.Start, token.Length)).Trim('"');

    public CommandFaultException Missing(Field field) => Fault(field, "is required");

    public CommandFaultException Fault(Field field, string cause) =>
        new(new CommandFault(Names.Of(field), tokens[(int)field].Start + 1, cause));

    /// <summary>Text that recurs, such as a participant or an exchange.</summary>
    public string? Name(Field field) => Has(field) ? interner.Name(Label(field)) : null;

    public string? Id(Field field) => Has(field) ? Label(field).ToString() : null;

    public string? Underlying()
    {
        var symbol = Name(Field.Underlying)?.ToUpperInvariant();
        return symbol is null || UnderlyingSymbol.IsValid(symbol)
            ? symbol
            : throw Not(Field.Underlying, UnderlyingSymbol.Form);
    }

    public OptionSeries? Series() => !Has(Field.Series) ? null
        : OptionSeries.TryParse(Text(Field.Series), out var series) ? series
        : throw Not(Field.Series, "an OCC option symbol such as XYZ270115C00050000");

    public T? Choice<T>(Field field)
        where T : struct, Enum => !Has(field) ? null
        : Names.TryParse(Text(field), out T value) ? value
        : throw Not(field, $"one of {string.Join(", ", Names.All<T>())}");

    public bool? Flag(Field field) => !Has(field) ? null
        : bool.TryParse(Text(field), out var flag) ? flag
        : throw Not(field, "true or false");

    public decimal? Number(Field field)
    {
        if (!Has(field))
        {
            return null;
        }

        var raw = Raw(field);
        var text = tokens[(int)field].Type == JsonTokenType.String ? raw[1..^1].Trim((byte)' ') : raw;
        return Utf8Parser.TryParse(text, out decimal number, out var used) && used == text.Length
            ? number
            : throw Not(
                field,
                tokens[(int)field].Type == JsonTokenType.Number ? "within any limit" : "a number such as 10 or 2.05");
    }

    public int? Whole(Field field) => !Has(field) ? null
        : PlainLine.TenThousandths(Raw(field)) is >= 0 and var plain && plain % Contracts.Price.PerDollar == 0
            ? (int)(plain / Contracts.Price.PerDollar)
        : Number(field) is not { } number ? null
        : decimal.IsInteger(number) && number is >= int.MinValue and <= int.MaxValue ? (int)number
        : throw Not(field, "a whole number up to 2,147,483,647");

    public Price? Price(Field field) => !Has(field) ? null
        : PlainLine.TenThousandths(Raw(field)) is >= 0 and var plain && plain <= HighestPrice ? new Price(plain)
        : Number(field) is not { } dollars ? null
        : Contracts.Price.Fault(dollars) is { } fault ? throw Fault(field, fault)
        : new Price((long)(dollars * Contracts.Price.PerDollar));

    public DateTimeOffset? Time(Field field) => !Has(field) ? null
        : EasternTime.TryParse(Text(field), out var time) && time.UtcTicks >= Clock.Earliest
            && time.UtcTicks <= Clock.Latest ? time
        : throw Not(field, "an ISO 8601 time such as 2026-03-02T09:30:00-05:00");

    public TimeOnly? TimeOfDay(Field field) => !Has(field) ? null
        : TimeOnly.TryParseExact(Text(field), TimeOfDayForms, CultureInfo.InvariantCulture, default, out var time)
            ? time
        : throw Not(field, "an Eastern time of day such as 09:25");

    public DateOnly? Date(Field field) => !Has(field) ? null
        : DateOnly.TryParseExact(Text(field), "yyyy-MM-dd", CultureInfo.InvariantCulture, default, out var date) ? date
        : throw Not(field, "a date such as 2026-03-02");

    public PriceTable? Table(Field field) => !Has(field) ? null
        : tokens[(int)field].Type == JsonTokenType.StartArray ? Nested<PriceTable>(field)
        : (PriceTable)Price(field)!.Value;

    public IReadOnlyList<string>? NameList(Field field)
    {
        if (tokens[(int)field].Type != JsonTokenType.StartArray)
        {
            return Has(field) ? [Name(field)!] : null;
        }

        var names = Array.ConvertAll(Nested<string?[]>(field)!, name => name?.Trim()!);
        return names.All(Caller.IsName)
            ? names
            : throw Fault(field, "each name is 1 to 64 characters, with no control characters");
    }

    public T? Nested<T>(Field field)
        where T : class
    {
        try
        {
            // Written and read a second time, because a value that the journal could not read back must not enter it.
            var options = InstructionJson.Options;
            var value = Has(field) ? JsonSerializer.Deserialize<T>(Raw(field), options) : null;
            return JsonSerializer.Deserialize<T>(JsonSerializer.SerializeToUtf8Bytes(value, options), options);
        }
        catch (JsonException error)
        {
            throw Fault(field, LineScanner.Printable(JsonFaults.CauseOf(error, typeof(T)), 200));
        }
        catch (ArgumentOutOfRangeException)
        {
            throw Fault(field, "a time in it is missing");
        }
    }

    private ReadOnlySpan<byte> Raw(Field field) => line.Slice(tokens[(int)field].Start, tokens[(int)field].Length);

    /// <summary>A string's content, or another plain value as written. Good until the next call.</summary>
    private ReadOnlySpan<char> Text(Field field)
    {
        var (raw, type) = (tokens[(int)field].Length, tokens[(int)field].Type);
        if (raw > LongestValue || type is JsonTokenType.StartArray or JsonTokenType.StartObject)
        {
            throw Fault(field, raw > LongestValue ? "is too long" : "expected one value, not a list or an object");
        }

        if (type != JsonTokenType.String)
        {
            return buffer[..Encoding.UTF8.GetChars(Raw(field), buffer)];
        }

        var quoted = Raw(field)[1..^1];
        if (!quoted.Contains((byte)'\\') && Ascii.ToUtf16(quoted, buffer, out var length) == OperationStatus.Done)
        {
            return buffer[..length].Trim();
        }

        try
        {
            var json = new Utf8JsonReader(Raw(field));
            json.Read();
            return buffer[..json.CopyString(buffer)].Trim();
        }
        catch (InvalidOperationException)
        {
            throw Fault(field, "is not valid UTF-8 text. Save the file as UTF-8");
        }
    }

    private ReadOnlySpan<char> Label(Field field)
    {
        var text = Text(field);
        var hasControl = text.ContainsAnyInRange('\0', '\u001f') || text.ContainsAnyInRange('\u007f', '\u009f');
        return text.Length is > 0 and <= OrderId.Longest && !hasControl
            ? text
            : throw Fault(field, "is 1 to 64 characters, with no control characters");
    }

    private CommandFaultException Not(Field field, string expected) =>
        Fault(field, $"{LineScanner.Printable(Encoding.UTF8.GetString(Raw(field)))} is not {expected}");
}
