namespace NomCloud.Files;

/// <summary>A column that a reader wants. Headers match whatever their case, spaces and punctuation.</summary>
/// <param name="otherSpellings">Separated by spaces, the likeliest first.</param>
internal sealed class Column(string name, string otherSpellings = "", ColumnKind kind = ColumnKind.Text)
{
    public string Name => name;

    public ColumnKind Kind => kind;

    public IReadOnlyList<string> Spellings { get; } =
        [.. $"{name} {otherSpellings}".Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(text => UserText.Key(text))];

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
