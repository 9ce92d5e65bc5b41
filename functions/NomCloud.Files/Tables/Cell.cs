using System.Globalization;

namespace NomCloud.Files;

/// <summary>
/// One value of the current row. Each reading gives null for an empty cell, and refuses what it cannot be sure of.
/// </summary>
internal readonly ref struct Cell(UserTable table, Column column, ReadOnlySpan<char> span, bool isNumber)
{
    public const int LongestValue = 256;

    // What is left of 2.05 after a trip through binary floating point, even a few of single precision.
    private const decimal FloatingPointNoise = 0.0000005m;

    private static readonly Keywords<bool> Booleans =
        new((true, "true t yes y 1 1.0 x"), (false, "false f no n 0 0.0"));

    public ReadOnlySpan<char> Span { get; } = span;

    public UserTable Table => table;

    public Column Column => column;

    public bool IsNumber => isNumber;

    public bool IsEmpty => Span.IsEmpty;

    public string Header => table.HeaderOf(column);

    public string? Text() => IsEmpty ? null : Checked().Span.ToString();

    /// <summary>In upper case and pooled, for names that recur and are compared.</summary>
    public string? Name() => IsEmpty ? null
        : table.NamesBySpelling.TryGetValue(Span, out var known) ? known
        : table.NamesBySpelling.Dictionary[Text()!] = table.Pooled(Text()!.ToUpperInvariant());

    /// <summary>Whether the value is this word, whatever its case.</summary>
    public bool Is(string word) => Span.Equals(word, StringComparison.OrdinalIgnoreCase);

    /// <summary>A vendor's code: a whole number, or null.</summary>
    public long? Code() => long.TryParse(Span, NumberStyles.None, CultureInfo.InvariantCulture, out var code) ? code
        : Number() is { } number && decimal.IsInteger(number) && Math.Abs(number) <= long.MaxValue ? (long)number
        : null;

    public T? Keyword<T>(Keywords<T> keywords)
        where T : struct => IsEmpty ? null : keywords.Find(Checked().Span) ?? throw Fault($"is not one of {keywords}");

    public bool? Boolean() => Keyword(Booleans);

    public decimal? Number() => IsEmpty ? null : NumberSpelling.Read(Checked());

    public int? WholeNumber(int least, int most) => IsEmpty ? null
        : NumberSpelling.Read(Checked(), whole: true) is var number
            && decimal.IsInteger(number) && number >= least && number <= most ? (int)number
        : throw Fault($"is not a whole number from {least:N0} to {most:N0}");

    public Price? Price() =>
        PlainCents() is { } cents ? Contracts.Price.FromCents(cents)
        : Number() is { } dollars ? PriceOf(dollars)
        : null;

    /// <summary>The price that was worked out from this cell.</summary>
    public Price PriceOf(decimal dollars)
    {
        if (dollars.Scale > 4 && decimal.Round(dollars, 4) is var near
            && Math.Abs(dollars - near) <= near * FloatingPointNoise)
        {
            dollars = near;
        }

        return Contracts.Price.Fault(dollars) is { } fault
            ? throw table.Fault(Header, fault)
            : new Price((long)(dollars * Contracts.Price.PerDollar));
    }

    public DateOnly? Date() => IsEmpty ? null : TimeSpelling.ReadDate(Checked());

    /// <param name="day">The date of a cell that holds only a time of day, if its column has none beside it.</param>
    public FileTime? Time(DateOnly? day = null) => IsEmpty ? null : TimeSpelling.Read(Checked(), day);

    /// <param name="cause">Continues a sentence whose subject is the value.</param>
    /// <param name="option">Would mend it. Such a fault is the whole file's, so its row is not one to skip.</param>
    public UserFileException Fault(string cause, string? option = null) =>
        table.Fault(Header, $"{UserText.Quoted(Span)} {cause}", option);

    public UserFileException Missing() => table.Fault(Header, "it is empty");

    // Nearly every price in a large file looks like 2.05, and reading it as a decimal would take most of the time.
    private int? PlainCents()
    {
        var text = new Scanner(Span);
        return text.Number(1, 5, out var dollars) && text.OneOf(".") && text.Number(2, 2, out var cents)
            && text.Rest.IsEmpty
            && (isNumber || table.Conventions.MarkFor(this, DecimalMark.Point) == DecimalMark.Point)
                ? (dollars * 100) + cents
                : null;
    }

    private Cell Checked() =>
        Span.Length > LongestValue ? throw Fault($"is longer than {LongestValue} characters")
        : Span.Contains('\ufffd')
            ? throw Fault("is not UTF-8 text; save the file as UTF-8, or state its encoding", "--encoding")
        : this;
}
