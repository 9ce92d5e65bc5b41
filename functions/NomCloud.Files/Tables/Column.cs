namespace NomCloud.Files;

/// <summary>A column that a reader wants. Headers match whatever their case, spaces and punctuation.</summary>
/// <param name="otherSpellings">
/// Separated by spaces, the likeliest first. The name comes before them, unless it stands among them.
/// </param>
internal sealed class Column(string name, string otherSpellings = "", ColumnKind kind = ColumnKind.Text)
{
    private static int count;

    /// <summary>Unique and small, so that a header finds the column's place without hashing.</summary>
    public int Number { get; } = Interlocked.Increment(ref count);

    public string Name => name;

    public ColumnKind Kind => kind;

    public IReadOnlyList<string> Spellings { get; } =
        UserText.Keys(otherSpellings.Split(' ').Contains(name) ? otherSpellings : $"{name} {otherSpellings}");

    /// <summary>Where the date stands if this column holds only a time of day.</summary>
    public Column? Day { get; init; }

    public bool Required { get; init; }

    /// <summary>Recognizes this column's values, so that a bare list with no header can be read.</summary>
    public Func<string, bool>? Recognizes { get; init; }
}

/// <summary>Which of a file's conventions a column's values bear witness to.</summary>
internal enum ColumnKind : byte
{
    Text,
    Number,
    Date,
}
